package org.macaw.automata.internal.check.expansion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.FormulaChecker;
import org.macaw.automata.internal.check.terms.MeasureChecker;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.model.Origins;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.problem.Location;

/**
 * A model with its families and instances written out. Each automaton, queue and shared variable
 * has its full name here. Its terms stay as written, and are read in the scope that comes with it.
 */
public final class Expansion {
  private final Problems problems;
  private final Symbols symbols;
  private final TermChecker constants;
  private final EventResolver events;
  private final EventFamilies eventFamilies;
  private final FormulaChecker formulas = new FormulaChecker();
  private final Map<Symbols, Namespace> namespaces = new HashMap<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private final List<Origin.Instance> instances = new ArrayList<>();

  final List<Scoped<Declaration>> parts = new ArrayList<>();
  final List<Scoped<Declaration.OfVariable>> variables = new ArrayList<>();
  final List<MeasureChecker> measures = new ArrayList<>();
  int automata;

  /**
   * Writes out a model.
   *
   * @throws ModelException if an error leaves its structure unknown
   */
  public Expansion(
      ModelSyntax syntax,
      Map<String, String> settings,
      Problems problems,
      EventFamilies eventFamilies) {
    this.problems = problems;
    this.eventFamilies = eventFamilies;
    this.symbols = new Symbols(problems);
    this.constants =
        new TermChecker(
            problems,
            symbols,
            new StatisticTable(),
            terms -> new EarlyObservables(this, terms, problems));
    this.events = new EventResolver(this, constants, problems);
    Namespace top = new Namespace(null, symbols);
    namespaces.put(symbols, top);
    if (!syntax.library().isComplete()
        || !new Expander(this, problems, syntax, top, syntax.library(), List.of())
            .expand(settings)) {
      throw problems.failure();
    }
  }

  /** Returns the names at the top of the model. */
  public Symbols symbols() {
    return symbols;
  }

  /** Returns a checker of the terms that read no state. */
  public TermChecker constants() {
    return constants;
  }

  public EventResolver events() {
    return events;
  }

  public EventFamilies eventFamilies() {
    return eventFamilies;
  }

  public FormulaChecker formulas() {
    return formulas;
  }

  /** Returns the automata and the queues, in the order of the text. */
  public List<Scoped<Declaration>> parts() {
    return parts;
  }

  public List<Scoped<Declaration.OfVariable>> variables() {
    return variables;
  }

  /** Returns the declared measures. Those of an instance come before those of its user. */
  public List<Measure> checkMeasures(TermChecker terms) {
    List<Measure> all = new ArrayList<>();
    measures.forEach(checker -> checker.check(terms, all));
    return all;
  }

  public Origins origins() {
    return new Origins(List.copyOf(instances), Collections.unmodifiableMap(origins));
  }

  /** Returns the name that something has in the checked model, and notes where it came from. */
  public Term.Name fullName(Origin origin, Location location) {
    String name = origin.toString();
    if (origin.instance() != null || origin.index() != null) {
      origins.put(name, origin);
    }
    return new Term.Name(name, location);
  }

  Namespace namespace(TermScope scope) {
    return Objects.requireNonNull(
        namespaces.get(scope.symbols() == null ? symbols : scope.symbols()));
  }

  Namespace addInstance(Origin.Instance instance) {
    Namespace space = new Namespace(instance, new Symbols(problems, instance.origin() + "."));
    instances.add(instance);
    namespaces.put(space.symbols, space);
    return space;
  }
}
