package org.macaw.mva.internal.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.mva.internal.network.Demands;

/** A network with every subnet replaced by its flow-equivalent station, innermost first. */
public final class Reduction {
  private final Network whole;
  private final List<Equivalent> equivalents = new ArrayList<>();
  private final List<Equivalent> outermost = new ArrayList<>();
  private final Optional<Reduction> before;
  private Network reduced;

  private Reduction(Network whole, Optional<Reduction> before, Options options) {
    this.whole = whole;
    this.before = before;
    reduced = whole;
    for (int n = 0; n < whole.subnets().size(); n++) {
      int subnet = n;
      if (whole.subnets().stream().noneMatch(outer -> outer.inner().contains(subnet))) {
        outermost.add(aggregate(subnet, options));
      }
    }
  }

  /** Aggregates a model's subnets, or says why that cannot be done. */
  public static Reduction of(Model model, Options options) {
    return new Reduction(networkOf(model), Optional.empty(), options);
  }

  static Reduction of(Network network, Options options) {
    return new Reduction(network, Optional.empty(), options);
  }

  /** Does the same for a model that starts in the long run of another. */
  public static Reduction after(Model before, Model model, Options options) {
    Network whole = networkOf(model);
    Network earlier = networkOf(before).with(Measures.of(List.of()));
    if (!outline(earlier).equals(outline(whole))) {
      throw new ModelException(
          "the long run to start from is not valid in the model being solved: fes needs the same classes, stations and subnets in both",
          null);
    }
    return new Reduction(
        whole, Optional.of(new Reduction(earlier, Optional.empty(), options)), options);
  }

  private static List<List<?>> outline(Network network) {
    return List.of(
        network.classes().stream().map(Network.JobClass::name).toList(),
        network.stations().stream().map(Network.Station::name).toList(),
        network.subnets().stream()
            .map(subnet -> List.of(subnet.name(), subnet.stations(), subnet.inner()))
            .toList());
  }

  private static Network networkOf(Model model) {
    Network network = Demands.networkOf(model);
    if (network.subnets().isEmpty()) {
      List<String> others =
          IntStream.range(0, network.stations().size())
              .filter(s -> s != network.classes().get(0).reference())
              .mapToObj(network::nameOf)
              .toList();
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "fes replaces each subnet by one station, and this network declares none; "
              + (others.isEmpty()
                  ? "use the method mva or exact"
                  : "group stations with a line such as 'subnet Rest : "
                      + String.join(", ", others.subList(0, Math.min(others.size(), 8)))
                      + "'"));
    }
    return network;
  }

  private Equivalent aggregate(int subnet, Options options) {
    whole.subnets().get(subnet).inner().forEach(inner -> aggregate(inner, options));
    int step = equivalents.size();
    options.monitor().progress("subnets", step);
    Equivalent equivalent =
        new Equivalent(
            new Region(reduced, subnet),
            c ->
                before
                    .map(earlier -> earlier.equivalents.get(step).entries.get(c))
                    .orElse(Map.of()),
            options);
    reduced = new Replacement(equivalent).network(new Disaggregation(equivalent).measures());
    equivalents.add(equivalent);
    return equivalent;
  }

  /** Returns the network as it was declared. */
  public Network whole() {
    return whole;
  }

  /** Returns the reduced network. Its measures are those of the whole, disaggregated. */
  public Network reduced() {
    return reduced;
  }

  /** Returns the reduction of the network whose long run is the start. */
  public Optional<Reduction> before() {
    return before;
  }

  /** Returns the states of the chains of the subnets that have no product form. */
  public long states() {
    return equivalents.stream().mapToLong(equivalent -> equivalent.interior.states()).sum();
  }

  List<Equivalent> equivalents() {
    return equivalents;
  }

  List<Equivalent> outermost() {
    return outermost;
  }
}
