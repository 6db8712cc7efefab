package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.mva.internal.convolution.Lattice;

/** Describes a reduction for people. */
public final class ReductionExplainer {
  private static final int MOST_ROWS = 100;

  private ReductionExplainer() {}

  /** Shows each equivalent station, the reduced network and, if it is closed, the criteria. */
  public static Explanation explain(Reduction reduction, Options options) {
    List<Explanation.Section> sections = new ArrayList<>();
    reduction.equivalents().forEach(equivalent -> sections.add(rates(equivalent)));
    sections.add(routes(reduction));
    if (!reduction.whole().open()) {
      for (Criteria criteria : Criteria.of(reduction, options)) {
        sections.add(criteria(criteria));
        sections.add(ExactRates.section(reduction.whole(), criteria.equivalent(), options));
      }
    }
    return new Explanation(sections);
  }

  private static Explanation.Section rates(Equivalent equivalent) {
    List<Network.JobClass> classes = equivalent.region.network().classes();
    Lattice lattice = equivalent.lattice;
    int[] visitors = equivalent.visitors;
    List<List<String>> table = new ArrayList<>();
    table.add(
        row("jobs", Arrays.stream(visitors).mapToObj(c -> "rate of " + classes.get(c).name())));
    IntStream.range(1, lattice.size())
        .filter(vector -> lattice.total(vector) <= equivalent.capacity())
        .forEach(
            vector ->
                table.add(
                    row(
                        Arrays.stream(visitors)
                            .mapToObj(c -> Integer.toString(lattice.jobs(vector, c)))
                            .collect(Collectors.joining(", ")),
                        Arrays.stream(visitors)
                            .mapToObj(c -> number(equivalent.rate(c, vector))))));
    long states = equivalent.interior.states();
    String line =
        visitors.length == 0
            ? "No job enters it."
            : "Its throughput in isolation, "
                + (states == 0
                    ? "by convolution."
                    : "from Markov chains with " + states + " states in all.");
    return section("Flow-equivalent rates of " + equivalent.name(), line, table);
  }

  private static Explanation.Section routes(Reduction reduction) {
    Network network = reduction.reduced();
    List<List<String>> table = Wording.table("class", "from", "to", "probability");
    for (Network.JobClass jobs : network.classes()) {
      for (int from : Traffic.reached(jobs).stream().toArray()) {
        for (Network.Route route : jobs.routes().get(from)) {
          table.add(
              List.of(
                  jobs.name(),
                  network.nameOf(from),
                  route.target() == Network.EXIT ? "exit" : network.nameOf(route.target()),
                  route.fixed() ? number(route.value()) : "by the state"));
        }
      }
    }
    return section(
        "The reduced network",
        Networks.fault(reduction.whole())
            .map(fault -> "Its long run is approximate, as " + fault + ".")
            .orElse("Its long run is exact, as the whole network has product form."),
        table);
  }

  private static Explanation.Section criteria(Criteria criteria) {
    List<List<String>> table = Wording.table("jobs", "leave at", "arrive at most at", "rho");
    for (Criteria.Load load : criteria.loads()) {
      table.add(
          row(
              Integer.toString(load.jobs()),
              Stream.of(load.leaving(), load.arriving(), load.rho())
                  .map(ReductionExplainer::number)));
    }
    return section(
        "Criteria for " + criteria.equivalent().name(),
        "At given times, " + criteria.check() + ".",
        table);
  }

  private static Explanation.Section section(String title, String line, List<List<String>> table) {
    return table.size() <= MOST_ROWS + 1
        ? new Explanation.Section(title, List.of(line), table.size() > 1 ? table : List.of())
        : new Explanation.Section(
            title,
            List.of(line, "The first " + MOST_ROWS + " of " + (table.size() - 1) + " rows:"),
            table.subList(0, MOST_ROWS + 1));
  }

  static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : Double.isInfinite(value) ? "infinite" : String.format(Locale.ROOT, "%.6g", value);
  }
}
