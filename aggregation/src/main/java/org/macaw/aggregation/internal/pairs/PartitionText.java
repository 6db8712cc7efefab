package org.macaw.aggregation.internal.pairs;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;

/** Writes out a partition's states and balance equations. */
final class PartitionText {
  private final SubmodelPartition partition;
  private final PhaseTypeService service;
  private final List<Macrostate> states;

  private PartitionText(SubmodelPartition partition, PhaseTypeService service) {
    this.partition = partition;
    this.service = service;
    this.states = partition.states().stream().sorted(Macrostate.READING_ORDER).toList();
  }

  /** Returns a header and a row for each state. */
  static List<List<String>> table(SubmodelPartition partition, PhaseTypeService service) {
    PartitionText text = new PartitionText(partition, service);
    List<List<String>> rows =
        Wording.table("state", "i", "j", "queue", "server", "balance equation");
    text.states.forEach(state -> rows.add(text.row(state)));
    return rows;
  }

  private List<String> row(Macrostate state) {
    String queue =
        state.queue().stream().map(ClientRole::letter).collect(Collectors.joining(", ", "[", "]"));
    return List.of(
        probability(state),
        place(state, ClientRole.I),
        place(state, ClientRole.J),
        queue,
        stage(state),
        outflow(state) + " = " + inflow(state));
  }

  private static String place(Macrostate state, ClientRole role) {
    if (state.thinks(role)) {
      return "thinking";
    }
    return state.waits(role) ? "queued" : "served";
  }

  private String probability(Macrostate state) {
    return "P" + (states.indexOf(state) + 1);
  }

  private String stage(Macrostate state) {
    return service.stages().get(state.stage()).name();
  }

  private String stageRate(Macrostate state) {
    return "mu[" + state.holder().letter() + "," + stage(state) + "]";
  }

  private static String requestRate(ClientRole role) {
    return "lambda[" + role.letter() + "]";
  }

  private String outflow(Macrostate state) {
    StringJoiner rates =
        state.thinking().isEmpty() ? new StringJoiner("") : new StringJoiner(" + ", "(", ")");
    rates.add(stageRate(state));
    ClientRole.TAGGED.stream()
        .filter(state::thinks)
        .map(PartitionText::requestRate)
        .forEach(rates::add);
    return rates + " " + probability(state);
  }

  private String inflow(Macrostate state) {
    StringJoiner terms = new StringJoiner(" + ");
    double entry = service.entry()[state.stage()];
    if (entry > 0 && !state.waits(state.holder())) {
      terms.add(factor(entry) + starts(state));
    }
    for (Macrostate source : partition.sources(state)) {
      String rate =
          source.stage() == state.stage()
              ? requestRate(state.queue().get(state.queue().size() - 1))
              : factor(
                      service.steps()[source.stage()][state.stage()]
                          / service.leaving(source.stage()))
                  + stageRate(source);
      terms.add(rate + " " + probability(source));
    }
    return terms.toString();
  }

  /** Returns the rate at which services start with the state's queue. */
  private static String starts(Macrostate state) {
    if (state.holder() == ClientRole.J) {
      return state.queue().isEmpty() ? "(F[j] - B[i,j] F[i])" : "B[i,j] F[i]";
    } else if (state.queue().size() == 1) {
      String thinker = (state.thinks(ClientRole.I) ? ClientRole.I : ClientRole.J).letter();
      return "(F[k] - B[" + thinker + ",k] F[" + thinker + "] - Y)";
    }
    return state.queue().isEmpty() ? "Y" : "Y[" + state.queue().get(0).letter() + " first]";
  }

  private static String factor(double probability) {
    String text = Wording.rounded(probability);
    return text.equals("1") ? "" : text + " ";
  }
}
