package org.macaw.automata.internal.check.networks;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Capacity;
import org.macaw.automata.internal.model.Network.Discipline;
import org.macaw.automata.internal.model.Network.Priorities;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.model.RoutingChain;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Wording;

/** Checks the clauses of stations. After an error it returns a harmless value. */
final class StationChecker {
  private static final double LEAST_SCV = 1e-4;

  /** A speed is tried for no more jobs than this. */
  private static final int MOST_TRIED = 100_000;

  private static final int TRIED_WHEN_OPEN = 100;

  private final TermChecker terms;
  private final Problems problems;
  private final Symbols symbols;
  private final int classes;

  StationChecker(TermChecker terms, Problems problems, Symbols symbols, int classes) {
    this.terms = terms;
    this.problems = problems;
    this.symbols = symbols;
    this.classes = classes;
  }

  Station check(Declaration.OfStation station) {
    Term.Name name = station.name();
    Term time = station.clauses().get("time");
    Term rate = station.clauses().get("rate");
    Term scv = station.clauses().get("scv");
    List<Double> times = Collections.nCopies(classes, 1.0);
    if (time != null) {
      times = byClass(time, "the time");
    } else if (rate != null) {
      times = byClass(rate, "the rate").stream().map(value -> 1 / value).toList();
      if (!times.stream().allMatch(Double::isFinite)) {
        problems.error(
            rate.location(), "the rate of station " + name.quoted() + " must be above 0");
      }
    } else {
      problems.error(name.location(), "station " + name.quoted() + " needs a 'time' or a 'rate'");
    }
    List<Double> scvs = scv == null ? Collections.nCopies(classes, 1.0) : byClass(scv, "the scv");
    if (scv != null) {
      requireFewPhases(scvs, scv);
    }
    Discipline discipline = Discipline.valueOf(station.discipline().toUpperCase(Locale.ROOT));
    Speed speed = speed(station.clauses());
    return new Station(
        name.text(),
        discipline,
        times,
        scvs,
        speed,
        capacity(station),
        priorities(station, speed),
        name.location());
  }

  private Capacity capacity(Declaration.OfStation station) {
    Term jobs = station.clauses().get("capacity");
    boolean blocks = station.flags().contains("block");
    if (jobs == null && blocks) {
      problems.error(
          station.name().location(), "'block' needs a capacity, as in 'capacity 5 block'");
    }
    return jobs == null
        ? Capacity.UNLIMITED
        : new Capacity(atLeastOne(jobs, "the capacity"), blocks);
  }

  private Priorities priorities(Declaration.OfStation station, Speed speed) {
    Term term = station.clauses().get("priority");
    boolean preempt = station.flags().contains("preempt");
    if (term == null) {
      if (preempt) {
        problems.error(
            station.name().location(),
            "'preempt' needs priorities, as in 'priority [2, 1] preempt'");
      }
      return Priorities.NONE;
    } else if (speed instanceof Speed.OfClass) {
      problems.error(
          term.location(),
          "'speed by class' serves all classes at once, so it cannot have a 'priority'");
    } else if (!preempt && !station.discipline().equals("fifo")) {
      problems.error(
          term.location(),
          "under '"
              + station.discipline()
              + "' a new job is served at once, so its 'priority' needs 'preempt'");
    }
    List<Double> values = byClass(term, "the priority");
    return speed instanceof Speed.Infinite || Set.copyOf(values).size() < 2
        ? Priorities.NONE
        : new Priorities(values, preempt);
  }

  /** Returns the scv of the times between a class's arrivals. */
  double arrivalScv(Term term) {
    double scv = number(terms.value(term, TermScope.CONSTANT), term, "the scv");
    requireFewPhases(List.of(scv), term);
    return scv;
  }

  private void requireFewPhases(List<Double> scvs, Term term) {
    if (scvs.stream().anyMatch(value -> value > 0 && value < LEAST_SCV)) {
      problems.error(
          term.location(), "an scv below 0.0001 needs too many phases; use scv 0 for a fixed time");
    }
  }

  private List<Double> byClass(Term term, String what) {
    Value value = terms.value(term, TermScope.CONSTANT);
    if (!(value instanceof Value.Array array)) {
      return Collections.nCopies(classes, number(value, term, what));
    } else if (array.elements().size() == classes) {
      return array.elements().stream().map(element -> number(element, term, what)).toList();
    } else if (problems.sawWholeText()) {
      problems.error(
          term.location(),
          what
              + " has "
              + Wording.count(array.elements().size(), "value")
              + ", but the network has "
              + Wording.count(classes, "class"));
    }
    return Collections.nCopies(classes, 1.0);
  }

  private double number(Value value, Term term, String what) {
    Value.Scalar scalar = terms.scalar(value, term.location());
    if (scalar != null && !scalar.isConstant()) {
      problems.error(term.location(), what + " must be known before the model runs");
    } else if (scalar != null && !Requirement.NOT_NEGATIVE.isMetBy(scalar.constant())) {
      problems.error(term.location(), Requirement.NOT_NEGATIVE.complaint(what, scalar.constant()));
    } else if (scalar != null) {
      return scalar.constant() + 0.0;
    }
    return 1;
  }

  private Speed speed(Map<String, Term> clauses) {
    Term servers = clauses.get("servers");
    Term speed = clauses.get("speed");
    Term byClass = clauses.get("speed by class");
    TermScope scope = TermScope.CONSTANT.with("n", Value.Scalar.of(Speed.JOBS, List.of()));
    if (servers instanceof Term.Name name && name.text().equals("inf")) {
      return new Speed.Infinite();
    } else if (servers != null) {
      return new Speed.Servers(atLeastOne(servers, "the number of servers"));
    } else if (byClass != null) {
      Value value = terms.value(byClass, scope.with("c", Value.Scalar.of(Speed.CLASS, List.of())));
      return new Speed.OfClass(formula(value, byClass));
    } else if (speed == null) {
      return new Speed.Servers(1);
    }
    Value value = terms.value(speed, scope);
    if (!(value instanceof Value.Array array)) {
      return new Speed.OfJobs(formula(value, speed));
    } else if (array.elements().isEmpty()) {
      problems.error(speed.location(), "the array of speeds is empty");
      return new Speed.Servers(1);
    }
    return Speed.OfJobs.table(
        array.elements().stream().map(each -> number(each, speed, "a speed in an array")).toList(),
        speed.location());
  }

  private Expression formula(Value value, Term term) {
    Value.Scalar scalar = terms.scalar(value, term.location());
    Expression formula = scalar == null ? Expression.ONE : scalar.expression();
    BitSet read = Expressions.slots(formula);
    if (read.get(0) && symbols.kind("n") != null) {
      problems.error(
          term.location(),
          "in a speed 'n' is the number of jobs, so no parameter may have that name; rename it");
    } else if (read.get(1) && symbols.kind("c") != null) {
      problems.error(
          term.location(),
          "in this speed 'c' is the class, so no parameter may have that name; rename it");
    }
    return formula;
  }

  int atLeastOne(Term term, String what) {
    Integer value = terms.integer(term, TermScope.CONSTANT, what);
    if (value != null && value < 1) {
      problems.error(term.location(), what + " is " + value + ", but must be at least 1");
    }
    return value == null ? 1 : Math.max(1, value);
  }

  /** Reports a speed that is not positive for some number of jobs that a station may hold. */
  void checkSpeed(Network network, List<RoutingChain> chains, int index) {
    Station station = network.stations().get(index);
    boolean byClass = station.speed() instanceof Speed.OfClass;
    long most = Math.min(MOST_TRIED, network.roomAt(index));
    BitSet counted = new BitSet();
    long jobs = 0;
    for (int c = 0; c < classes && (byClass || station.speed() instanceof Speed.OfJobs); c++) {
      RoutingChain chain = chains.get(c);
      if (network.classes().get(c).routes().get(index).isEmpty()
          || (!byClass && counted.get(chain.lead()))) {
        continue;
      }
      counted.set(chain.lead());
      long tried = byClass ? 0 : jobs;
      jobs = tried + (chain.open() ? TRIED_WHEN_OPEN : chain.population());
      for (int n = (int) Math.min(tried, most) + 1; n <= Math.min(jobs, most); n++) {
        double speed = station.speed().at(c, n);
        if (!(speed > 0 && Double.isFinite(speed))) {
          problems.error(
              station.location(),
              "the speed of station '"
                  + station.name()
                  + "' with "
                  + Wording.count(n, "job")
                  + " is "
                  + (Double.isNaN(speed) ? "undefined" : Wording.number(speed))
                  + ", but must be finite and above 0");
          return;
        }
      }
    }
  }
}
