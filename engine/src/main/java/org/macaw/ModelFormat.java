package org.macaw;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.JmvaModel;
import org.macaw.formats.LqnModel;
import org.macaw.formats.PrismModel;

/** The kinds of file that hold a model, told apart by extension. */
enum ModelFormat {
  MACAW(MacawLanguage::read, ".macaw"),
  JMVA(JmvaModel::read, ".jmva"),
  LQN(LqnModel::read, ".lqnx", ".lqn"),
  PRISM(PrismModel::read, ".sm", ".prism");

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method holds no state.
  private final Function<Path, ModelSource> reader;

  private final ImmutableList<String> extensions;

  ModelFormat(Function<Path, ModelSource> reader, String... extensions) {
    this.reader = reader;
    this.extensions = ImmutableList.copyOf(extensions);
  }

  static ModelFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    List<String> known = new ArrayList<>();
    for (ModelFormat format : values()) {
      if (format.extensions.stream().anyMatch(name::endsWith)) {
        return format;
      }
      known.addAll(format.extensions);
    }
    throw new ModelException(
        "cannot tell the format of "
            + file
            + ": a model is a file whose name ends in "
            + String.join(" or ", known),
        null);
  }

  ModelSource read(Path file) {
    return reader.apply(file);
  }
}
