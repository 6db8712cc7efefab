package org.macaw.automata.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.problem.Location;

/**
 * A queueing network. Classes and stations are counted from 0. Stations and subnets are
 * <em>places</em> with one numbering: the stations, and then the subnets.
 *
 * @param subnets all of them, nested or not
 * @param measures with the keys and order of the lowered model's. They read the state through
 *     {@link Expression.JobCount}, and otherwise {@link Statistic.Flow} and {@link Statistic.Busy}.
 */
public record Network(
    List<JobClass> classes, List<Station> stations, List<Subnet> subnets, Measures measures) {
  /** In place of a class: all of them. */
  public static final int ALL = -1;

  /** In place of a route's target: out of the network. */
  public static final int EXIT = -1;

  /**
   * Jobs that behave alike.
   *
   * @param initial how many start at each station; all 0 in an open class
   * @param reference where a closed class's cycles are counted, or an open class arrives
   * @param arrivalRate 0 in a closed class
   * @param arrivalScv the squared coefficient of variation of the times between arrivals
   * @param routes for each station, where jobs go next; empty for one that no route, even of
   *     probability 0, leads the class to
   */
  public record JobClass(
      String name,
      List<Integer> initial,
      int reference,
      double arrivalRate,
      double arrivalScv,
      List<List<Route>> routes,
      Location location) {

    /** Makes a class whose arrivals, if it has any, are Poisson. */
    public JobClass(
        String name,
        List<Integer> initial,
        int reference,
        double arrivalRate,
        List<List<Route>> routes,
        Location location) {
      this(name, initial, reference, arrivalRate, 1, routes, location);
    }

    /** Tells whether its jobs arrive from outside. */
    public boolean open() {
      return arrivalRate > 0;
    }

    /** Returns the number of jobs that start in a closed class. */
    public int population() {
      return initial.stream().mapToInt(Integer::intValue).sum();
    }

    /** Tells whether no route reads the state. */
    public boolean hasFixedRoutes() {
      return routes.stream().flatMap(List::stream).allMatch(Route::fixed);
    }
  }

  /**
   * One way on from a station.
   *
   * @param target a station, or {@link #EXIT}
   * @param probability a constant, unless it reads the state before the job leaves
   * @param becomes the other class that the job joins, or {@link #SAME_CLASS}
   */
  public record Route(int target, Expression probability, int becomes, Location location) {
    public static final int SAME_CLASS = -1;

    /** How far from 1 the probabilities of a station's routes may sum. */
    public static final double TOLERANCE = 1e-9;

    /** Makes a route on which a job keeps its class. */
    public Route(int target, Expression probability, Location location) {
      this(target, probability, SAME_CLASS, location);
    }

    /** Returns the same route with another probability. */
    public Route with(Expression other) {
      return new Route(target, other, becomes, location);
    }

    /** Tells whether a job changes its class on it. */
    public boolean switches() {
      return becomes != SAME_CLASS;
    }

    /** Returns the class in which a job of some class reaches the target. */
    public int classAfter(int jobClass) {
      return switches() ? becomes : jobClass;
    }

    /** Tells whether a job may ever take it. */
    public boolean possible() {
      return !fixed() || value() > 0;
    }

    /** Tells whether the probability is a constant. */
    public boolean fixed() {
      return probability instanceof Expression.Constant;
    }

    /** Returns the probability of a route that is {@link #fixed}. */
    public double value() {
      return ((Expression.Constant) probability).value();
    }
  }

  /** The order of service. */
  public enum Discipline {
    FIFO,
    PS,
    LIFO
  }

  /**
   * Where jobs are served.
   *
   * @param times by class, the mean time of one visit at speed 1; 0 passes a job on at once
   * @param scvs by class, its squared coefficient of variation
   */
  public record Station(
      String name,
      Discipline discipline,
      List<Double> times,
      List<Double> scvs,
      Speed speed,
      Capacity capacity,
      Priorities priorities,
      Location location) {

    /** Makes a station that has room for all jobs and favours none. */
    public Station(
        String name,
        Discipline discipline,
        List<Double> times,
        List<Double> scvs,
        Speed speed,
        Location location) {
      this(name, discipline, times, scvs, speed, Capacity.UNLIMITED, Priorities.NONE, location);
    }
  }

  /**
   * The most jobs at a station, with those in service.
   *
   * @param blocks whether a job that finds it full keeps its server upstream, or else is lost. An
   *     arrival from outside has no server to keep, and is always lost.
   */
  public record Capacity(int jobs, boolean blocks) {
    public static final Capacity UNLIMITED = new Capacity(Integer.MAX_VALUE, false);

    /** Tells whether the station can be full. */
    public boolean limited() {
      return jobs != Integer.MAX_VALUE;
    }

    /** Tells whether a job that comes from another station may be lost. */
    public boolean loses() {
      return limited() && !blocks;
    }
  }

  /**
   * Which classes a station serves first.
   *
   * @param values by class, of which the highest goes first; empty if all are equal
   * @param preempt whether a job interrupts one of a lower class, which resumes later
   */
  public record Priorities(List<Double> values, boolean preempt) {
    public static final Priorities NONE = new Priorities(List.of(), false);

    /** Returns the priority of a class. */
    public double of(int jobClass) {
      return values.isEmpty() ? 0 : values.get(jobClass);
    }
  }

  /**
   * A group of stations. Two subnets are disjoint, or one is inside the other.
   *
   * @param stations those directly in it
   * @param inner the subnets directly in it, as indexes of {@link Network#subnets}
   * @param limit how many jobs may be inside, or {@link #UNLIMITED}
   */
  public record Subnet(
      String name, List<Integer> stations, List<Integer> inner, int limit, Location location) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** Tells whether jobs may have to wait outside. */
    public boolean limited() {
      return limit != UNLIMITED;
    }
  }

  /** How fast a station works. */
  public sealed interface Speed {
    /** Returns the total speed with some jobs present, at least 1, all of one class. */
    double at(int jobClass, int jobs);

    /** Returns the speed that one class gets when all share, given the jobs of each class. */
    default double share(int jobClass, int[] jobs) {
      int all = Arrays.stream(jobs).sum();
      return jobs[jobClass] == 0 ? 0 : at(jobClass, all) * jobs[jobClass] / all;
    }

    /** Servers of speed 1. */
    record Servers(int count) implements Speed {
      @Override
      public double at(int jobClass, int jobs) {
        return Math.min(jobs, count);
      }
    }

    /** A server for every job. */
    record Infinite() implements Speed {
      @Override
      public double at(int jobClass, int jobs) {
        return jobs;
      }
    }

    /** A function of the jobs present, which are {@link #JOBS} in the formula. */
    record OfJobs(Expression formula) implements Speed {
      /** Returns the speeds for 1, 2, ... jobs. The last holds beyond the end. */
      public static OfJobs table(List<Double> speeds, Location location) {
        List<Expression> values =
            speeds.stream().<Expression>map(Expression.Constant::new).toList();
        Expression index =
            new Expression.Binary(
                BinaryOperation.MIN, JOBS, new Expression.Constant(values.size()));
        return new OfJobs(new Expression.Element("speed", values, index, location));
      }

      @Override
      public double at(int jobClass, int jobs) {
        return Expressions.evaluate(formula, leaf -> jobs);
      }
    }

    /**
     * A function of a class's number from 1, {@link #CLASS}, and its own {@link #JOBS}. The class
     * is served at this speed times its share of the station's jobs.
     */
    record OfClass(Expression formula) implements Speed {
      @Override
      public double at(int jobClass, int jobs) {
        return Expressions.evaluate(formula, leaf -> leaf.equals(CLASS) ? jobClass + 1 : jobs);
      }

      @Override
      public double share(int jobClass, int[] jobs) {
        int own = jobs[jobClass];
        return own == 0 ? 0 : at(jobClass, own) * own / Arrays.stream(jobs).sum();
      }
    }

    /**
     * The speed that each class gets, for every mix of jobs, whatever the discipline: a flow
     * equivalent.
     *
     * @param most the largest number of jobs of each class
     * @param speeds by class, and then by {@link #index}
     */
    record OfMix(List<Integer> most, List<List<Double>> speeds) implements Speed {
      /** Numbers the mixes from 0, with the first class moving fastest. */
      public int index(int[] jobs) {
        int index = 0;
        for (int c = jobs.length - 1; c >= 0; c--) {
          index = index * (most.get(c) + 1) + jobs[c];
        }
        return index;
      }

      @Override
      public double at(int jobClass, int jobs) {
        int[] mix = new int[most.size()];
        mix[jobClass] = jobs;
        return share(jobClass, mix);
      }

      @Override
      public double share(int jobClass, int[] jobs) {
        return speeds.get(jobClass).get(index(jobs));
      }
    }

    /** In a formula, {@code n}. */
    Expression JOBS = new Expression.Slot(0);

    /** In a formula, {@code c}. */
    Expression CLASS = new Expression.Slot(1);
  }

  /** Returns the place of a subnet. */
  public int placeOf(int subnet) {
    return stations.size() + subnet;
  }

  /** Returns the name of a station or a subnet. */
  public String nameOf(int place) {
    return place < stations.size()
        ? stations.get(place).name()
        : subnets.get(place - stations.size()).name();
  }

  /** Returns the places directly in a place: none in a station. */
  public List<Integer> partsOf(int place) {
    if (place < stations.size()) {
      return List.of();
    }
    Subnet subnet = subnets.get(place - stations.size());
    return Stream.concat(subnet.stations().stream(), subnet.inner().stream().map(this::placeOf))
        .toList();
  }

  /** Returns the stations of a place, at any depth. */
  public BitSet stationsOf(int place) {
    BitSet all = new BitSet();
    if (place < stations.size()) {
      all.set(place);
    } else {
      Subnet subnet = subnets.get(place - stations.size());
      subnet.stations().forEach(all::set);
      subnet.inner().forEach(inner -> all.or(stationsOf(placeOf(inner))));
    }
    return all;
  }

  /** Returns the most jobs that its capacity and the limits around it let a station hold. */
  public int roomAt(int station) {
    int most = stations.get(station).capacity().jobs();
    for (int n = 0; n < subnets.size(); n++) {
      if (stationsOf(placeOf(n)).get(station)) {
        most = Math.min(most, subnets.get(n).limit());
      }
    }
    return most;
  }

  /** Returns one class, or every one for {@link #ALL}. */
  public IntStream classesOf(int jobClass) {
    return jobClass == ALL ? IntStream.range(0, classes.size()) : IntStream.of(jobClass);
  }

  /** Tells whether some class is open. */
  public boolean open() {
    return classes.stream().anyMatch(JobClass::open);
  }

  /** Returns the same network with other measures. */
  public Network with(Measures other) {
    return new Network(classes, stations, subnets, other);
  }
}
