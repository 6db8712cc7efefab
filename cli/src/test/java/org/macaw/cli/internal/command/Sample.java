package org.macaw.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.formats.JmvaModel;
import org.macaw.formats.LqnModel;
import org.macaw.formats.PrismModel;

/** A small file of each format. Each has a part called {@code Disk} and the number {@code 0.25}. */
enum Sample {
  COMPONENTS("components.macaw"),
  NETWORK("network.macaw"),
  PRISM("chain.sm"),
  PROPERTIES("chain.csl"),
  JMVA("network.jmva"),
  LQN("layers.lqn"),
  LQNX("layers.lqnx"),
  SPEX("variables.xlqn"),
  LQX("program.lqnx");

  final String fileName;

  Sample(String fileName) {
    this.fileName = fileName;
  }

  String text() {
    try {
      return Resources.toString(Resources.getResource("samples/" + fileName), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves some text under this sample's name. */
  Path save(Path directory, String text) throws IOException {
    return Files.write(directory.resolve(fileName), text.getBytes(UTF_8));
  }

  /** Runs a command on a file of this kind. Properties need their model beside them. */
  Run run(String command, Path file, String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of(command));
    if (this == PROPERTIES) {
      words.addAll(List.of(PRISM.save(file.getParent(), PRISM.text()).toString(), "--properties"));
    }
    words.add(file.toString());
    words.addAll(List.of(options));
    return Run.macaw(words.toArray(String[]::new));
  }

  /** Reads some text as a file of this kind. */
  ModelSource parse(String text) {
    return switch (this) {
      case COMPONENTS, NETWORK -> MacawLanguage.parse(fileName, text);
      case PRISM -> PrismModel.parse(fileName, text);
      case PROPERTIES -> PrismModel.parse(PRISM.fileName, PRISM.text()).withProperty(text);
      case JMVA -> JmvaModel.parse(fileName, text);
      case LQN, LQNX, SPEX, LQX -> LqnModel.parse(fileName, text);
    };
  }
}
