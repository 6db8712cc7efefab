package org.macaw.automata.internal.check;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.check.classes.ClassExplorer;
import org.macaw.automata.internal.check.components.ArgumentTypes;
import org.macaw.automata.internal.check.components.ComponentChecker;
import org.macaw.automata.internal.check.components.ComponentObservables;
import org.macaw.automata.internal.check.components.DefaultMeasures;
import org.macaw.automata.internal.check.components.EventChecker;
import org.macaw.automata.internal.check.components.ModelOutline;
import org.macaw.automata.internal.check.components.Populations;
import org.macaw.automata.internal.check.networks.NetworkChecker;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.FormulaChecker;
import org.macaw.automata.internal.check.terms.MeasureChecker;
import org.macaw.automata.internal.check.terms.ParameterChecker;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/** Checks a model's syntax tree under given settings, in time linear in the model written out. */
public final class ModelChecker {
  private ModelChecker() {}

  /** Returns the errors of a text that has errors of syntax, with those in its readable part. */
  public static ModelException allErrors(ModelSyntax syntax) {
    try {
      check(syntax, Map.of());
    } catch (ModelException e) {
      return e;
    }
    throw new IllegalArgumentException(syntax.name() + " has no errors");
  }

  /**
   * Returns the checked model.
   *
   * @param settings from a parameter's name, or an element of it, to an expression
   * @throws ModelException with all errors in the order of the text, those of the syntax included
   */
  public static CheckedModel check(ModelSyntax syntax, Map<String, String> settings) {
    if (!syntax.all(Declaration.OfNetwork.class).isEmpty()) {
      return new NetworkChecker(syntax).check(settings);
    }
    Problems problems = new Problems(syntax);
    Symbols symbols = new Symbols(problems);
    ParameterChecker parameters = new ParameterChecker(syntax, problems, symbols);
    FormulaChecker formulas = new FormulaChecker(syntax, symbols);
    MeasureChecker measures = new MeasureChecker(syntax, problems, symbols);
    ModelOutline outline = new ModelOutline(syntax, problems, symbols);
    if (outline.automata().isEmpty() && problems.sawWholeText()) {
      problems.error(
          new Diagnostic(
              syntax.name() + " declares no automaton, so there is nothing to solve", null));
    }
    ArgumentTypes suppliers = new ArgumentTypes(outline, problems);
    Populations populations = new Populations(problems);
    StatisticTable statistics = new StatisticTable();
    BitSet measuredEvents = new BitSet();
    TermChecker terms =
        new TermChecker(
            problems,
            symbols,
            statistics,
            checker ->
                new ComponentObservables(
                    checker, problems, outline, suppliers, populations, measuredEvents));

    parameters.define(settings, terms);
    Components components =
        new ComponentChecker(terms, problems, outline, suppliers, populations).check(formulas);
    List<Measure> declared = measures.check(terms);
    new EventChecker(outline, problems).check(measuredEvents);
    ClassExplorer.explore(components, problems);
    if (problems.hasErrors()) {
      throw problems.failure();
    }
    List<Measure> reported =
        declared.isEmpty()
            ? DefaultMeasures.of(components, suppliers, statistics, problems)
            : declared;
    return new CheckedModel(
        syntax.name(), components, statistics.with(reported), problems.warnings());
  }
}
