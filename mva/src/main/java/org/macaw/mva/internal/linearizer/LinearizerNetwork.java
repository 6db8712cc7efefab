package org.macaw.mva.internal.linearizer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Traffic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.mva.internal.convolution.Centre;
import org.macaw.mva.internal.network.Demands;
import org.macaw.mva.internal.network.Extension;
import org.macaw.mva.internal.network.NetworkMeans;
import org.macaw.mva.internal.network.ProductForm;
import org.macaw.mva.internal.productform.OpenJobs;

/** A product-form network as the Linearizer solves it. */
public final class LinearizerNetwork {
  private static final String METHOD = "amva";

  /** The error that remains is seldom above a fifth of the correction. */
  private static final double TRUSTED_CORRECTION = 0.1;

  private final Demands demands;
  private final int stations;
  private final List<Linearizer.Stop> stops;
  private final Linearizer linearizer;

  /** Solves a network, or says why the method does not apply. */
  public LinearizerNetwork(Model model, Monitor monitor) {
    demands = new Demands(Demands.networkOf(model, Extension.CLASS_SWITCHING));
    Traffic.requireStable(demands.network());
    ProductForm.require(demands, METHOD);
    demands.requireTimedCycles();
    stations = demands.network().stations().size();
    stops = IntStream.range(0, stations).mapToObj(this::stop).toList();
    linearizer = new Linearizer(stops, demands.population(), monitor);
  }

  public int iterations() {
    return linearizer.iterations();
  }

  /** Returns a warning if a removed job shifts the others too much for a linear correction. */
  public Optional<String> warning() {
    return linearizer.correction() <= TRUSTED_CORRECTION
        ? Optional.empty()
        : Optional.of(
            "amva assumes that one job fewer shifts the others little, but correcting for that changed a mean count by %d%%, so the values may be off by a few percent; check with the method mva or simulate"
                .formatted(Math.round(100 * linearizer.correction())));
  }

  public NetworkMeans networkMeans() {
    double[][] counts = new double[stations][];
    double[] stretches = linearizer.stretches();
    Arrays.setAll(counts, s -> counts(s, stretches[s]));
    return new NetworkMeans(demands.network(), demands.flows(linearizer::throughput), counts);
  }

  /** Returns each station with the way in which it is treated. */
  public List<List<String>> table() {
    List<List<String>> rows = Wording.table("station", "an arriving job stays for");
    for (int s = 0; s < stations; s++) {
      int speeds = stops.get(s).speeds().length;
      String stay =
          speeds == 0
              ? "its own service"
              : speeds == 1
                  ? "its own service and that of the jobs it finds"
                  : "a time that follows from a distribution fitted to the mean number it finds";
      rows.add(List.of(demands.network().nameOf(s), stay));
    }
    return rows;
  }

  private double[] counts(int station, double stretch) {
    double[] counts = demands.openLoads(station);
    Arrays.setAll(counts, c -> counts[c] * stretch + linearizer.count(station, c));
    return demands.byClass(station, counts);
  }

  private Linearizer.Stop stop(int station) {
    if (demands.isDelay(station)) {
      return new Linearizer.Stop(demands.at(station), new double[0]);
    }
    Network.Speed speed = demands.network().stations().get(station).speed();
    int[] visitors = demands.visitors(station);
    if ((speed instanceof Network.Speed.OfClass || speed instanceof Network.Speed.OfMix)
        && visitors.length > 1) {
      throw refusal(station, "a speed for each class");
    } else if (demands.isOpen(station)) {
      return new Linearizer.Stop(
          demands.at(station),
          OpenJobs.remainingSpeeds(demands, station)
              .orElseThrow(
                  () ->
                      refusal(
                          station,
                          "an open class and a speed that goes by class or never stops changing")));
    }
    int most =
        Math.min(
            demands.closedJobs(station),
            speed instanceof Network.Speed.Servers servers ? servers.count() : Integer.MAX_VALUE);
    return new Linearizer.Stop(
        demands.at(station), Centre.settled(demands.speeds(station, visitors[0], most)));
  }

  private SolveException refusal(int station, String feature) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE,
        "amva cannot take station '"
            + demands.network().nameOf(station)
            + "', which has "
            + feature
            + "; use the method mva or simulate");
  }
}
