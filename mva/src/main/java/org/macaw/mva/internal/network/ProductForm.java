package org.macaw.mva.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Discipline;
import org.macaw.automata.internal.model.Network.Speed;
import org.macaw.automata.internal.model.Network.Station;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.mva.internal.convolution.Lattice;

/**
 * The conditions for product form of Baskett, Chandy, Muntz and Palacios. They ignore what cannot
 * affect the network, such as the times of a class that never visits, or a limit that is never
 * reached.
 */
public final class ProductForm {
  private static final double SAME = 1e-13;
  private static final double BALANCED = 1e-10;

  private ProductForm() {}

  /**
   * A reason why a network has no product form.
   *
   * @param place the station or subnet at fault
   * @param cause a clause that names it
   * @param instead the methods that can solve such a network
   */
  public record Breach(int place, String cause, String instead) {
    /** Returns the error of a method that needs the product form. */
    public SolveException refusal(String method) {
      return new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "%s needs a product-form network, but %s; use the method %s"
              .formatted(method, cause, instead));
    }
  }

  /** Refuses, in the name of a method, a network without product form. */
  public static void require(Demands demands, String method) {
    List<Breach> breaches = breaches(demands);
    if (!breaches.isEmpty()) {
      throw breaches.get(0).refusal(method);
    }
  }

  /** Returns the limits and then the stations that break the product form. */
  public static List<Breach> breaches(Demands demands) {
    Network network = demands.network();
    List<Breach> breaches = new ArrayList<>();
    for (int n = 0; n < network.subnets().size(); n++) {
      if (limitBinds(demands, n)) {
        int place = network.placeOf(n);
        String cause =
            "subnet '%s' has a limit of %s"
                .formatted(
                    network.nameOf(place), Wording.count(network.subnets().get(n).limit(), "job"));
        String ifOpen = network.classes().size() == 1 ? "fes or simulate" : "simulate";
        breaches.add(new Breach(place, cause, network.open() ? ifOpen : "fes, exact or simulate"));
      }
    }
    for (int s = 0; s < network.stations().size(); s++) {
      breachAt(demands, s).ifPresent(breaches::add);
    }
    return breaches;
  }

  /** Tells whether a job may ever wait for a subnet. */
  public static boolean limitBinds(Demands demands, int subnet) {
    Network network = demands.network();
    double jobs = demands.jobsVisiting(network.stationsOf(network.placeOf(subnet)));
    return network.subnets().get(subnet).limited() && jobs > network.subnets().get(subnet).limit();
  }

  /** Returns why one station breaks the product form, if it does. */
  public static Optional<Breach> breachAt(Demands demands, int s) {
    Station station = demands.network().stations().get(s);
    if (demands.isDelay(s) || (!demands.isOpen(s) && demands.closedJobs(s) == 1)) {
      return Optional.empty();
    }
    String name = "station '" + station.name() + "'";
    int[] visitors = demands.served(s);
    if (Arrays.stream(visitors).mapToDouble(station.priorities()::of).distinct().count() > 1) {
      return Optional.of(new Breach(s, name + " has priorities", "exact or simulate"));
    }
    if (station.speed() instanceof Speed.OfMix mix && !isBalanced(demands, s, mix)) {
      return Optional.of(
          new Breach(s, "the speeds of " + name + " are not balanced", "exact or simulate"));
    }
    if (isSymmetric(station)) {
      return Optional.empty();
    }
    name += station.discipline() == Discipline.FIFO ? " is FIFO" : " is LIFO with several servers";
    boolean sharesByClass =
        station.speed() instanceof Speed.OfClass || station.speed() instanceof Speed.OfMix;
    double time = station.times().get(visitors[0]);
    for (int c : visitors) {
      double scv = station.scvs().get(c);
      if (Math.abs(scv - 1) > SAME) {
        String cause =
            name + " and its service is not exponential (scv " + Wording.number(scv) + ")";
        return Optional.of(new Breach(s, cause, instead(demands.network(), station)));
      } else if (!sharesByClass && Math.abs(station.times().get(c) - time) > SAME * time) {
        String cause = name + " and its classes have different service times";
        return Optional.of(new Breach(s, cause, instead(demands.network(), station)));
      }
    }
    return Optional.empty();
  }

  private static String instead(Network network, Station station) {
    if (network.open() || station.scvs().contains(0.0)) {
      return "simulate";
    }
    return station.discipline() == Discipline.FIFO && network.classes().size() == 1
        ? "marie, exact or simulate"
        : "exact or simulate";
  }

  /** In Kelly's symmetric queues only the mean of a class's service time matters. */
  private static boolean isSymmetric(Station station) {
    return station.discipline() == Discipline.PS
        || (station.discipline() == Discipline.LIFO
            && (station.speed() instanceof Speed.OfJobs
                || station.speed().equals(new Speed.Servers(1))));
  }

  /** The product of the speeds must be the same in whichever order two jobs leave. */
  private static boolean isBalanced(Demands demands, int station, Speed.OfMix mix) {
    int[] population = new int[mix.most().size()];
    for (int c : demands.visitors(station)) {
      population[c] = Math.min(demands.population()[c], mix.most().get(c));
    }
    Lattice lattice = new Lattice(population);
    for (int n = 1; n < lattice.size(); n++) {
      int[] jobs = lattice.jobs(n);
      int first = lattice.anyClass(n);
      for (int c = first + 1; c < jobs.length; c++) {
        if (jobs[c] > 0) {
          double one = mix.share(c, jobs) * mix.share(first, lattice.jobs(n - lattice.stride(c)));
          double other =
              mix.share(first, jobs) * mix.share(c, lattice.jobs(n - lattice.stride(first)));
          if (Math.abs(one - other) > BALANCED * one) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
