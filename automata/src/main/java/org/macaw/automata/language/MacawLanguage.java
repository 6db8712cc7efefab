package org.macaw.automata.language;

import java.nio.file.Path;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ModelChecker;
import org.macaw.automata.internal.syntax.ModelReader;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.text.TextFiles;

/** Reads models written in the Macaw language. */
public final class MacawLanguage {
  private MacawLanguage() {}

  /**
   * Reads a {@code .macaw} file.
   *
   * @throws org.macaw.automata.problem.ModelException if the file cannot be read, or as {@link
   *     #parse} does
   */
  public static ModelSource read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /**
   * Reads the text of a model. Errors other than those of syntax may depend on the parameters, so
   * they come from {@link ModelSource#model()}.
   *
   * @param fileName what messages call the text
   * @throws org.macaw.automata.problem.ModelException if there is an error of syntax. It also holds
   *     the errors in the statements that could be read.
   */
  public static ModelSource parse(String fileName, String text) {
    ModelSyntax syntax = ModelReader.read(fileName, text);
    if (!syntax.errors().isEmpty()) {
      throw ModelChecker.allErrors(syntax);
    }
    return new ParsedModel(syntax);
  }
}
