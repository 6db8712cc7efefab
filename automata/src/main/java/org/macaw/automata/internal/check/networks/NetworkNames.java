package org.macaw.automata.internal.check.networks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.IndexedName;
import org.macaw.automata.internal.check.terms.Observables;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Wording;

/** The names of a network's classes, stations and subnets, and what terms can observe of them. */
public final class NetworkNames {
  public final List<Declaration.OfClass> classes = new ArrayList<>();
  final List<Declaration.OfStation> stations = new ArrayList<>();
  final List<Declaration.OfSubnet> subnets = new ArrayList<>();

  private final Problems problems;
  private final Map<String, Integer> classIndexes = new LinkedHashMap<>();
  private final Map<String, Integer> places = new LinkedHashMap<>();

  public NetworkNames(ModelSyntax syntax, Problems problems, Symbols symbols) {
    this.problems = problems;
    for (Declaration.OfClass jobs : syntax.all(Declaration.OfClass.class)) {
      if (symbols.declare(Symbols.Kind.CLASS, jobs.name())) {
        classIndexes.put(jobs.name().text(), classes.size());
        classes.add(jobs);
        symbols.define(jobs.name(), Value.Scalar.of(classes.size()));
      }
    }
    syntax.all(Declaration.OfStation.class).stream()
        .filter(this::declare)
        .forEachOrdered(stations::add);
    syntax.all(Declaration.OfSubnet.class).stream()
        .filter(this::declare)
        .forEachOrdered(subnets::add);
  }

  private boolean declare(Declaration place) {
    Term.Name name = place.name();
    if (name.text().equals("exit")) {
      problems.error(name.location(), "'exit' stands for leaving the network; choose another name");
      return false;
    } else if (places.putIfAbsent(name.text(), places.size()) != null) {
      problems.error(
          name.location(), "there is already a station or a subnet called " + name.quoted());
      return false;
    }
    return true;
  }

  @Nullable Integer place(Term.Name name) {
    return find(places, name, "station or subnet");
  }

  @Nullable Integer jobClass(Term.Name name) {
    return find(classIndexes, name, "class");
  }

  @Nullable Integer station(Term.Name name) {
    Integer place = find(places, name, "station");
    if (place != null && place >= stations.size()) {
      problems.error(name.location(), name.quoted() + " is a subnet; name one of its stations");
      return null;
    }
    return place;
  }

  /** Returns a station whose name has been checked before. */
  Optional<Integer> knownStation(Term.Name name) {
    return Optional.ofNullable(places.get(name.text())).filter(place -> place < stations.size());
  }

  private @Nullable Integer find(Map<String, Integer> known, Term.Name name, String kind) {
    Integer index = known.get(name.text());
    if (index == null) {
      problems.missing(name, "unknown " + kind + " " + name.quoted(), known::keySet);
    }
    return index;
  }

  public Observables observedBy(TermChecker terms) {
    return new Observed(terms);
  }

  private final class Observed implements Observables {
    private final TermChecker terms;

    Observed(TermChecker terms) {
      this.terms = terms;
    }

    @Override
    public Value count(Term subject, TermScope scope) {
      Expression.JobCount jobs = jobs(subject, scope);
      return jobs == null ? Value.INVALID : Value.Scalar.of(jobs, List.of());
    }

    @Override
    public Value field(Term.Field field, TermScope scope) {
      problems.error(
          field.location(), "a network has no states or variables; write count(S) or count(S[c])");
      return Value.INVALID;
    }

    @Override
    public Value rate(Term subject, TermScope scope, Function<Statistic, Value> valueOf) {
      Statistic flow = flow(subject, scope);
      return flow == null ? Value.INVALID : valueOf.apply(flow);
    }

    private @Nullable Statistic flow(Term subject, TermScope scope) {
      if (subject instanceof Term.Field field && field.name().text().equals("lost")) {
        return lost(field.owner(), scope);
      }
      Expression.JobCount jobs = jobs(subject, scope);
      return jobs == null ? null : new Statistic.Flow(jobs.place(), jobs.jobClass());
    }

    private @Nullable Statistic lost(Term station, TermScope scope) {
      Expression.JobCount jobs = jobs(station, scope);
      if (jobs != null && jobs.place() >= stations.size()) {
        problems.error(station.location(), "only a station loses jobs, and this is a subnet");
        return null;
      }
      return jobs == null ? null : new Statistic.Lost(jobs.place(), jobs.jobClass());
    }

    @Override
    public @Nullable Time time(List<Term> subjects, TermScope scope) {
      Term subject = subjects.get(0);
      if (subjects.size() > 1) {
        problems.error(
            subjects.get(1).location(),
            "time(...) takes one station, subnet or class; for several stations, declare a subnet");
        return null;
      } else if (subject instanceof Term.Name name && classIndexes.containsKey(name.text())) {
        if (!places.containsKey(name.text())) {
          return new Time.Passage(classIndexes.get(name.text()));
        }
        problems.error(
            name.location(),
            name.quoted() + " is both a class and a station or subnet; rename one of them");
        return null;
      }
      Expression.JobCount jobs = jobs(subject, scope);
      return jobs == null ? null : new Time.Visit(jobs.place(), jobs.jobClass());
    }

    @Override
    public List<ClassInfo> classes(Term owner, TermScope scope) {
      if (!(owner instanceof Term.Name name && name.text().equals("class"))) {
        problems.error(owner.location(), "expected 'class', as in 'c in class'");
        return List.of();
      }
      return IntStream.range(0, classes.size())
          .mapToObj(c -> new ClassInfo(Value.Scalar.PLAIN, c + 1, String.valueOf(c + 1), true))
          .toList();
    }

    private Expression.@Nullable JobCount jobs(Term term, TermScope scope) {
      IndexedName subject = IndexedName.of(term);
      if (subject == null) {
        problems.error(term.location(), "expected a station or a subnet, as in S or S[c]");
        return null;
      }
      Integer place = place(subject.name());
      Term index = subject.index();
      if (index == null) {
        return place == null ? null : new Expression.JobCount(place, Network.ALL);
      }
      Integer number = terms.integer(index, scope, "the class");
      if (number != null && !Requirement.picks(number, classes.size())) {
        if (problems.sawWholeText()) {
          terms.badValue(
              index.location(),
              scope,
              "the network has "
                  + Wording.count(classes.size(), "class")
                  + ", so there is no class "
                  + number);
        }
        return null;
      }
      return place == null || number == null ? null : new Expression.JobCount(place, number - 1);
    }
  }
}
