package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.Residents;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Moves;

/**
 * Steps from single states of a chain that may have no end, and counts the work against a limit.
 */
public final class Walker {
  /** A step costs this much, and one more for each byte and level of its state. */
  private static final int WORK_PER_STEP = 24;

  private static final long WORK_BETWEEN_REPORTS = 200_000;

  private final Rules rules;
  private final Successors successors;
  private final Configuration reading;
  private final StateCodec codec;
  private final List<LocalState> counted = new ArrayList<>();
  private final Map<LocalState, Integer> dimensionOf = new HashMap<>();
  private final double maxWork;
  private final Monitor monitor;
  private long steps;
  private long expanded;
  private double work;
  private double reported;

  /** A tangible state that is reached at a rate. */
  public record Edge(Position target, double rate) {}

  /** Makes a walker that fails after the work that takes about so many seconds. */
  public Walker(Rules rules, double seconds, Monitor monitor) {
    this.rules = rules;
    this.monitor = monitor;
    maxWork = seconds * ChainGenerator.WORK_PER_SECOND;
    successors = new Successors(rules, bursts());
    reading = new Configuration(rules);
    codec = new StateCodec(reading);
  }

  BurstLimit bursts() {
    return new BurstLimit(maxWork, monitor);
  }

  public Rules rules() {
    return rules;
  }

  /** Returns the number of levels met so far. */
  public int dimensions() {
    return counted.size();
  }

  /** Returns the entries or members that a level counts. */
  public LocalState counted(int dimension) {
    return counted.get(dimension);
  }

  /** Names what a level counts, for people. */
  public String name(int dimension) {
    LocalState local = counted.get(dimension);
    if (local.isEntry()) {
      return "queue " + rules.components().queues().get(local.queue()).name();
    }
    Automaton automaton = rules.components().automata().get(local.automaton());
    return "the count in " + automaton.name() + "." + automaton.states().get(local.state()).name();
  }

  /** Reads the levels of a state. */
  public Position position(PackedState state) {
    codec.unpack(state);
    return new Position(state, levelsRead());
  }

  /**
   * Reads the levels of a state that other rules wrote, given the local state for each of their
   * ids.
   */
  public int[] levels(PackedState state, IntFunction<LocalState> locals) {
    codec.unpack(state, locals);
    return levelsRead();
  }

  private int[] levelsRead() {
    IntArrayList levels = new IntArrayList(counted.size());
    List<Queue> queues = rules.components().queues();
    for (int q = 0; q < queues.size(); q++) {
      if (queues.get(q).capacity() == Queue.UNLIMITED) {
        for (Cohort entry = reading.head(q); entry != null; entry = entry.next()) {
          add(levels, entry.local(), entry.count());
        }
      }
    }
    for (Residents group : reading.occupied()) {
      LocalState local = group.local();
      if (!local.isReservoir()
          && rules.components().automata().get(local.automaton()).reservoir()
              != Automaton.BOUNDED) {
        add(levels, local, group.members());
      }
    }
    return levels.toIntArray();
  }

  /** Returns a state in a configuration that the next call reuses. */
  public Configuration read(Position position) {
    codec.unpack(position.packed());
    return reading;
  }

  /** Lists where a state leads. A target may come twice. */
  public List<Edge> edges(Position from) {
    List<Edge> edges = new ArrayList<>();
    expand(from, collector(edges), scope -> {});
    return edges;
  }

  /** Takes one random step, unless the state has none. */
  public Optional<Position> step(Position from, RandomGenerator random) {
    List<Edge> edges = new ArrayList<>();
    try {
      successors.load(from.packed());
      Moves moves = successors.timedMoves();
      if (moves.size() == 0) {
        return Optional.empty();
      }
      successors.follow(moves.draw(random), collector(edges));
    } catch (RuleViolation violation) {
      throw ChainGenerator.located(violation, successors.configuration(), "");
    }
    account(from.packed().length() + from.dimensions());
    double draw = random.nextDouble() * edges.stream().mapToDouble(Edge::rate).sum();
    for (Edge edge : edges) {
      draw -= edge.rate();
      if (draw < 0) {
        return Optional.of(edge.target());
      }
    }
    return Optional.of(from);
  }

  /** Shows a state to an observer and reports its outcomes. Tells whether it has any move. */
  boolean expand(Position from, Outcomes outcomes, Consumer<Configuration> observer) {
    return expand(from.packed(), from.dimensions(), outcomes, observer);
  }

  /** Does the same for a state whose levels do not matter. */
  public void expand(PackedState from, Outcomes outcomes, Consumer<Configuration> observer) {
    expand(from, 0, outcomes, observer);
  }

  private boolean expand(
      PackedState from, int dimensions, Outcomes outcomes, Consumer<Configuration> observer) {
    try {
      successors.load(from);
      observer.accept(successors.configuration());
      boolean moves = successors.expand(from, outcomes);
      account(from.length() + dimensions);
      return moves;
    } catch (RuleViolation violation) {
      throw ChainGenerator.located(violation, successors.configuration(), "");
    }
  }

  /** Reports where the instantaneous steps from a state end. An empty state has ended already. */
  public void settle(PackedState from, Outcomes outcomes) {
    if (from.length() == 0) {
      outcomes.reach(from, 1);
      return;
    }
    try {
      successors.load(from);
      successors.settle(outcomes);
      account(from.length());
    } catch (RuleViolation violation) {
      throw ChainGenerator.located(violation, successors.configuration(), "");
    }
  }

  /** Returns the work done so far, in units of some tens of nanoseconds. */
  public double work() {
    return work;
  }

  /** Tells whether so much more work is within the limit. */
  public boolean affords(double more) {
    return work + more <= maxWork;
  }

  /** Counts work that was done elsewhere. The next step fails if that passed the limit. */
  public void charge(double more) {
    work += more;
  }

  private void account(int size) {
    work += (double) (successors.steps() - steps) * (WORK_PER_STEP + size);
    steps = successors.steps();
    expanded++;
    if (work >= reported) {
      reported = work + WORK_BETWEEN_REPORTS;
      monitor.progress("states", expanded);
    }
    if (work > maxWork) {
      throw tooSlow(expanded);
    }
  }

  /** Returns the refusal of a cut that outgrows the limit on work. */
  public static SolveException tooSlow(long states) {
    return new SolveException(
        SolveException.Reason.LIMIT,
        "the Markov chain is too large to cut quickly: stopped at "
            + states
            + " states. Name the method exact to go on");
  }

  private Outcomes collector(List<Edge> edges) {
    return new Outcomes() {
      @Override
      public void reach(PackedState state, double rate) {
        if (rate > 0) {
          edges.add(new Edge(position(state), rate));
        }
      }

      @Override
      public void fire(int event, int firstClass, double rate) {}
    };
  }

  private void add(IntArrayList levels, LocalState local, int count) {
    int dimension = dimensionOf.computeIfAbsent(local, first -> counted.size());
    if (dimension == counted.size()) {
      counted.add(local);
    }
    levels.size(Math.max(levels.size(), dimension + 1));
    levels.elements()[dimension] += count;
  }

  /**
   * Looks for a state in which a level is at least so high, and keeps the other levels low on the
   * way. It returns the highest state found if so many states in a row bring no gain.
   */
  public Position raise(Position from, int dimension, int height, int patience) {
    Comparator<Position> promise =
        Comparator.<Position>comparingInt(position -> -position.level(dimension))
            .thenComparingInt(Position::total);
    PriorityQueue<Position> open = new PriorityQueue<>(promise);
    StateTable seen = new StateTable();
    Position best = from;
    open.add(from);
    int fruitless = 0;
    while (best.level(dimension) < height && !open.isEmpty() && fruitless++ < patience) {
      for (Edge edge : edges(open.remove())) {
        int known = seen.size();
        if (seen.intern(edge.target().packed()) == known) {
          open.add(edge.target());
        }
      }
      if (!open.isEmpty() && open.element().level(dimension) > best.level(dimension)) {
        best = open.element();
        open.clear();
        seen.clear();
        open.add(best);
        fruitless = 0;
      }
    }
    return best;
  }
}
