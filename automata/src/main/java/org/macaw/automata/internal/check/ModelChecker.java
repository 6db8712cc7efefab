package org.macaw.automata.internal.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.check.classes.ClassExplorer;
import org.macaw.automata.internal.check.components.ArgumentTypes;
import org.macaw.automata.internal.check.components.ComponentChecker;
import org.macaw.automata.internal.check.components.ComponentObservables;
import org.macaw.automata.internal.check.components.DefaultMeasures;
import org.macaw.automata.internal.check.components.EventChecker;
import org.macaw.automata.internal.check.components.ModelOutline;
import org.macaw.automata.internal.check.components.Populations;
import org.macaw.automata.internal.check.expansion.EventFamilies;
import org.macaw.automata.internal.check.expansion.Expansion;
import org.macaw.automata.internal.check.networks.NetworkChecker;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.ParameterChecker;
import org.macaw.automata.internal.check.terms.StatisticTable;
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
    return check(syntax, settings, new HashMap<>());
  }

  /** Takes the members of open families of events that measures are known to read. */
  private static CheckedModel check(
      ModelSyntax syntax, Map<String, String> settings, Map<String, Set<Integer>> measuredMembers) {
    Problems problems = new Problems(syntax);
    EventFamilies families = new EventFamilies(measuredMembers);
    Expansion expansion = new Expansion(syntax, settings, problems, families);
    ModelOutline outline = new ModelOutline(expansion, problems);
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
            expansion.symbols(),
            statistics,
            checker ->
                new ComponentObservables(
                    checker, problems, outline, suppliers, populations, measuredEvents));

    Components components =
        new ComponentChecker(terms, problems, outline, suppliers, populations).check();
    List<Measure> declared = expansion.checkMeasures(terms);
    if (families.lacksMeasured()) {
      return check(syntax, settings, measuredMembers);
    }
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
            syntax.name(), components, statistics.with(reported), problems.warnings())
        .with(expansion.origins())
        .withParameters(ParameterChecker.numbers(syntax, expansion.symbols()));
  }
}
