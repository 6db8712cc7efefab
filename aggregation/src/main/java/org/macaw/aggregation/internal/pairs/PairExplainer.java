package org.macaw.aggregation.internal.pairs;

import static org.macaw.automata.internal.text.Wording.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;
import org.macaw.composition.Explanation.Section;

/** Shows the submodel of the first two clients, the equations, and their solution. */
final class PairExplainer {
  private static final int MOST_CLASSES_SHOWN = 10;

  private final ClientServerSystem station;
  private final Coefficients coefficients;
  private final PairIteration.Outcome outcome;
  private final List<ClientClass> classes;
  private final int shown;

  /** The classes of the first three clients, or of all if there are fewer: i, j and k. */
  private final List<ClientClass> roles;

  PairExplainer(
      ClientServerSystem station, Coefficients coefficients, PairIteration.Outcome outcome) {
    this.station = station;
    this.coefficients = coefficients;
    this.outcome = outcome;
    classes = coefficients.classes();
    shown = Math.min(classes.size(), MOST_CLASSES_SHOWN);
    int wanted = ClientRole.values().length;
    roles =
        IntStream.range(0, wanted)
            .boxed()
            .flatMap(
                member ->
                    coefficients.classes().stream().filter(client -> client.members() > member))
            .limit(wanted)
            .toList();
  }

  Explanation explain() {
    List<Section> sections = new ArrayList<>(List.of(components()));
    if (roles.size() > 1) {
      sections.addAll(List.of(submodel(), tagged(roles.get(1))));
    }
    if (roles.size() > 2) {
      sections.add(untagged(roles.get(2)));
    }
    sections.addAll(List.of(equations(), arrivalProbabilities(), solution()));
    return new Explanation(sections);
  }

  private Section components() {
    List<List<String>> rows = Wording.table("class", "members", "lambda", "stage", "mu", "client");
    for (ClientClass client : classes.subList(0, shown)) {
      PhaseTypeService service = client.service();
      List<String> lead =
          List.of(client.name(), Integer.toString(client.members()), rounded(client.requestRate()));
      for (int s = 0; s < service.size(); s++) {
        PhaseTypeService.Stage stage = service.stages().get(s);
        rows.add(
            joined(
                s == 0 ? lead : List.of("", "", ""),
                stage.name(),
                rounded(service.leaving(s)),
                stage.released() ? "released" : "held"));
      }
      if (service.size() == 0) {
        rows.add(joined(lead, "none", "", ""));
      }
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                station.serverAutomaton().name()
                    + " serves the queue "
                    + station.queue().name()
                    + " in order of arrival.",
                "A thinking client asks at the rate lambda. A stage of its service is left at the rate mu."));
    if (shown < classes.size()) {
      lines.add("The tables show the first " + shown + " of " + classes.size() + " classes.");
    }
    return new Section("Components", lines, rows);
  }

  private Section submodel() {
    List<List<String>> rows = Wording.table("partition", "the server holds", "copies", "states");
    rows.add(List.of("G0", "nobody", "1", "1"));
    for (ClientRole role : ClientRole.TAGGED) {
      ClientClass client = roles.get(role.ordinal());
      rows.add(
          List.of(
              "G" + role.letter(),
              "tagged " + client.name(),
              "1",
              size(client.submodel().tagged())));
    }
    for (ClientClass client : classes.subList(0, shown)) {
      int untagged = client.members() - Collections.frequency(roles.subList(0, 2), client);
      if (untagged > 0) {
        rows.add(
            List.of(
                "Gk",
                "untagged " + client.name(),
                Integer.toString(untagged),
                size(client.submodel().untagged())));
      }
    }
    return new Section(
        "Submodel of i = " + roles.get(0).name() + " and j = " + roles.get(1).name(),
        List.of(
            "The two tagged clients, the queue and the server, partitioned by what the server holds.",
            "An untagged client shows only while the server holds it. Every pair has such a submodel."),
        rows);
  }

  private static Section tagged(ClientClass holder) {
    SubmodelPartition partition = holder.submodel().tagged();
    return new Section(
        "Partition Gj: " + size(partition) + " states",
        List.of(
            "The server holds j. The in-flows are exact: a service for j starts with i queued",
            "as often as i arrives and finds j queued (Property 2). Gi is the same with i and j exchanged."),
        PartitionText.table(partition, holder.service()));
  }

  private static Section untagged(ClientClass holder) {
    SubmodelPartition partition = holder.submodel().untagged();
    return new Section(
        "Partition Gk: " + size(partition) + " states",
        List.of(
            "The server holds k = "
                + holder.name()
                + ". Y, the rate of its starts with both i and j thinking, is unknown.",
            "The one approximation fixes it: over the stages s in which a service can start,",
            "  P(i and j thinking, s) = P(i thinking, s) P(j thinking, s) / P(s)    (equation 14)",
            "No mean value depends on the in-flows Y[i first] and Y[j first], with both queued."),
        PartitionText.table(partition, holder.service()));
  }

  private static Section equations() {
    return new Section(
        "Mean-value equations",
        List.of(
            "A[i,j,s] = lambda[i] P(i thinking, stage s of Gj) / F[i]",
            "B[i,j]   = lambda[i] P(i thinking, j queued, in Gi, Gj or any Gk) / F[i]",
            "w[i]     = sum over clients j of (B[i,j] S[j] + sum over stages s of A[i,j,s] R[j,s])",
            "F[i]     = 1 / (1 / lambda[i] + w[i] + H[i])",
            "F is a client's throughput and w its wait. S is the mean time of a service, H of its stages",
            "before the reply, and R[j,s] from stage s to its end."),
        List.of());
  }

  private Section arrivalProbabilities() {
    MeanValues values = outcome.values();
    List<List<String>> rows =
        Wording.table("i arrives", "and finds j", "queued: B", "in a stage: A");
    for (int i = 0; i < shown; i++) {
      int arriving = i;
      rows.add(
          List.of(
              classes.get(i).name(),
              "itself",
              "0",
              byStage(i, s -> values.findsOwnService(arriving, s))));
      for (int j = 0; j < shown; j++) {
        int found = j;
        if (coefficients.others(i, j) > 0) {
          rows.add(
              List.of(
                  "",
                  (i == j ? "another " : "") + classes.get(j).name(),
                  rounded(values.findsQueued(i, j)),
                  byStage(j, s -> values.findsInService(arriving, found, s))));
        }
      }
    }
    return new Section(
        "Arrival-instant probabilities", List.of("Each row is about one client j."), rows);
  }

  private String byStage(int j, IntToDoubleFunction probability) {
    List<PhaseTypeService.Stage> stages = classes.get(j).service().stages();
    return IntStream.range(0, stages.size())
        .mapToObj(s -> stages.get(s).name() + " " + rounded(probability.applyAsDouble(s)))
        .collect(Collectors.joining(", "));
  }

  private Section solution() {
    List<List<String>> rows = Wording.table("class", "S", "w", "F");
    for (int i = 0; i < shown; i++) {
      rows.add(
          List.of(
              classes.get(i).name(),
              rounded(coefficients.serviceTime(i)),
              rounded(outcome.values().waitingTime(i)),
              rounded(outcome.values().throughput(i))));
    }
    List<String> lines =
        new ArrayList<>(List.of("Reached in " + outcome.iterations() + " iterations."));
    Caveats.ofSaturation(coefficients, outcome)
        .forEach(warning -> lines.add("Warning: " + warning + "."));
    return new Section("Solution", lines, rows);
  }

  private static String size(SubmodelPartition partition) {
    return Integer.toString(partition.states().size());
  }

  private static List<String> joined(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Arrays.stream(rest)).toList();
  }
}
