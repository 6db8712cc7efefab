package org.macaw;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.JmvaModel;
import org.macaw.formats.LqnModel;
import org.macaw.formats.PrismModel;
import org.macaw.formats.internal.xml.Element;
import org.macaw.formats.internal.xml.XmlParser;

/** The kinds of file that hold a model, told apart by extension where that is clear. */
enum ModelFormat {
  MACAW(MacawLanguage::read, ".macaw"),
  JMVA(JmvaModel::read, ".jmva"),
  LQN(LqnModel::read, ".lqnx", ".lqn"),
  PRISM(PrismModel::read, ".sm", ".prism"),
  BY_CONTENT(ModelFormat::readByContent, ".in", ".xlqn", ".spex", ".xml");

  /** The line that begins the processors of a layered text. */
  private static final Pattern PROCESSORS = Pattern.compile("(?m)(?:^|-1)[ \\t]*+P(?![^\\s\\d])");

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
            + String.join(", ", known),
        null);
  }

  private static ModelSource readByContent(Path file) {
    String name = file.toString();
    String text = TextFiles.read(file);
    if (!text.stripLeading().startsWith("<")) {
      if (PROCESSORS.matcher(text).find()) {
        return LqnModel.parse(name, text);
      }
      throw new ModelException(
          name
              + " is not a model that Macaw knows: it is neither XML nor a layered text, which has a section P",
          null);
    }
    Element root = XmlParser.parse(name, text);
    return switch (root.name()) {
      case "lqn-model" -> LqnModel.parse(name, text);
      case "model" -> JmvaModel.parse(name, text);
      default ->
          throw root.error(
              "this is not a model that Macaw knows: it begins with <"
                  + root.name()
                  + ">, and neither with <lqn-model> nor with JMVA's <model>");
    };
  }

  ModelSource read(Path file) {
    return reader.apply(file);
  }
}
