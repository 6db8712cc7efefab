package org.macaw.automata.language;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ModelChecker;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;

/** A text without errors of syntax. */
final class ParsedModel implements ModelSource {
  private final ModelSyntax syntax;
  private final List<Percentile> percentiles;

  ParsedModel(ModelSyntax syntax) {
    this(syntax, List.of());
  }

  private ParsedModel(ModelSyntax syntax, List<Percentile> percentiles) {
    this.syntax = syntax;
    this.percentiles = percentiles;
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
    return NetworkLowering.withPercentiles(ModelChecker.check(syntax, settings), percentiles);
  }

  @Override
  public ModelSource withPercentiles(List<Double> percents) {
    return syntax.all(Declaration.OfStation.class).isEmpty()
        ? ModelSource.super.withPercentiles(percents)
        : new ParsedModel(syntax, Percentile.all(percents));
  }
}
