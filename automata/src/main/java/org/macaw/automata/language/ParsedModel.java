package org.macaw.automata.language;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ModelChecker;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;

/** A text without errors of syntax. */
final class ParsedModel implements ModelSource {
  private final ModelSyntax syntax;

  ParsedModel(ModelSyntax syntax) {
    this.syntax = syntax;
  }

  @Override
  public String name() {
    return syntax.name();
  }

  @Override
  public List<String> parameters() {
    return syntax.all(Declaration.OfParameter.class).stream()
        .map(parameter -> parameter.name().text())
        .toList();
  }

  @Override
  public List<String> importedTexts() {
    return syntax.library().importedTexts();
  }

  @Override
  public Model model(Map<String, String> settings) {
    return ModelChecker.check(syntax, settings);
  }
}
