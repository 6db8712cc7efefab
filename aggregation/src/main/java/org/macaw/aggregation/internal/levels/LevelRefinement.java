package org.macaw.aggregation.internal.levels;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.classes.TaggedPopulations;
import org.macaw.aggregation.internal.equations.MeanValueEquations;
import org.macaw.aggregation.internal.equations.StatisticSplit;
import org.macaw.aggregation.internal.stays.StayReader;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.aggregation.internal.views.ViewLevel;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;

/** Solves one system of components at richer and richer levels. */
final class LevelRefinement {
  static final ViewLevel COARSEST = new ViewLevel(1, 1, 1, ViewLevel.ONE_BAND, 2);

  /**
   * The steps of refinement. Each lists levels from fine to coarse, and the first that fits is
   * used.
   */
  static final List<List<ViewLevel>> RUNGS =
      List.of(
          List.of(
              new ViewLevel(1, 3, 1, 2, 2),
              new ViewLevel(1, 2, 1, 2, 2),
              new ViewLevel(1, 2, 1, ViewLevel.ONE_BAND, 2),
              new ViewLevel(1, 1, 1, 2, 2)),
          List.of(
              new ViewLevel(2, 3, 1, 1.5, 2),
              new ViewLevel(2, 2, 1, 2, 2),
              new ViewLevel(2, 1, 1, 2, 2),
              new ViewLevel(1, 6, 1, 1.5, 3)),
          List.of(new ViewLevel(3, 3, 2, 1.2, 3), new ViewLevel(3, 2, 1, 1.5, 2)),
          List.of(new ViewLevel(4, 4, 2, 1, 4)),
          List.of(new ViewLevel(6, 6, 3, 1, 6)));

  /** The work of one iteration on one unknown, in the measured units of composing. */
  private static final int WORK_PER_UNKNOWN = 4;

  /** A level is begun only if the work that is left pays for this many iterations. */
  private static final int FEWEST_ITERATIONS = 8;

  /** An iteration that is under way may overdraw the budget by this factor. */
  private static final double OVERDRAFT = 1.25;

  private static final double MULTIPLICATIONS_PER_WORK = 50;

  /** The work on the distributions of one level, which is some twenty seconds. */
  private static final double MOST_WORK_ON_TIMES = 1.6e8;

  /** Each is read as it is, and twice more for its error. */
  private static final int READINGS_OF_TIMES = 3;

  private final Components components;
  private final StatisticSplit observed;
  private final double tolerance;
  private final Monitor monitor;
  private final List<LevelSolution> stages = new ArrayList<>();

  /** The automata that get a view even if they have one class. */
  private final BitSet staying;

  private TaggedPopulations populations;
  private @Nullable Views coarsest;
  private @Nullable SolveException failure;

  private double spent;

  /** Whether a level has failed in a way that a finer one would too. */
  private boolean stuck;

  LevelRefinement(
      Components components, StatisticSplit observed, double tolerance, Monitor monitor) {
    this.components = components;
    this.observed = observed;
    this.tolerance = tolerance;
    this.monitor = monitor;
    staying = TaggedPopulations.staying(components, observed.times());
    populations = new TaggedPopulations(components, staying, observed.expressions());
  }

  /** Solves the coarsest level, and tells whether it fits. */
  boolean start(Budget budget) {
    Optional<Views> views = compose(COARSEST, budget);
    if (views.isPresent() && !views.get().unfollowed().isEmpty()) {
      staying.or(views.get().unfollowed());
      populations = new TaggedPopulations(components, staying, observed.expressions());
      views = compose(COARSEST, budget);
    }
    coarsest = views.orElse(null);
    views.ifPresent(found -> solve(found, budget));
    return views.isPresent();
  }

  /**
   * Solves the finest of some levels that fits the budget, if it is new. Tells whether one fits.
   */
  boolean refine(List<ViewLevel> rung, Budget budget) {
    if (stuck) {
      return false;
    }
    Views below = stages.isEmpty() ? Objects.requireNonNull(coarsest) : top().views();
    for (ViewLevel level : rung.stream().map(this::adapted).distinct().toList()) {
      RoleAssignment roleAssignment = new RoleAssignment(components, populations, level);
      boolean remembersMore = !roleAssignment.memory().equals(below.roleAssignment().memory());
      // Every further cluster or group at least doubles the views.
      int growth = remembersMore ? 2 : 1;
      if (below.nodes() * growth > budget.nodes()
          || below.unknowns() * growth > budget.unknowns()
          || below.work() * growth > budget.work() - spent) {
        continue;
      }
      Optional<Views> views = compose(roleAssignment, budget);
      if (views.isPresent()) {
        views
            .filter(found -> found.nodes() > below.nodes())
            .ifPresent(found -> solve(found, budget));
        return true;
      }
    }
    return false;
  }

  /** Returns the work so far. */
  double spent() {
    return spent;
  }

  /** Returns the levels that converged, coarsest first. */
  List<LevelSolution> stages() {
    return stages;
  }

  /** Returns the richest of them, or fails as the last one did if there is none. */
  LevelSolution top() {
    if (stages.isEmpty()) {
      throw Objects.requireNonNull(failure);
    }
    return stages.get(stages.size() - 1);
  }

  /** Returns the richest level that remembers less about classes than the top one. */
  Optional<LevelSolution> poorer() {
    return Lists.reverse(stages).stream()
        .filter(stage -> !stage.remembersAsMuchAs(top()))
        .findFirst();
  }

  private Optional<Views> compose(ViewLevel level, Budget budget) {
    return compose(new RoleAssignment(components, populations, adapted(level)), budget);
  }

  private ViewLevel adapted(ViewLevel level) {
    return observed.times().isEmpty() ? level : level.withExactPlaces();
  }

  private Optional<Views> compose(RoleAssignment roles, Budget budget) {
    double left = budget.work() - spent;
    return Views.compose(
        roles,
        observed.expressions(),
        budget.nodes(),
        (long) Math.min((double) budget.unknowns(), left / (WORK_PER_UNKNOWN * FEWEST_ITERATIONS)),
        // Solving the views costs about as much as composing them.
        left / 2,
        work -> spent += work,
        monitor);
  }

  private void solve(Views views, Budget budget) {
    Monitor counting =
        (stage, done) -> {
          monitor.progress(stage, done);
          spent += WORK_PER_UNKNOWN * views.unknowns();
          if (spent > OVERDRAFT * budget.work()) {
            throw new SolveException(
                SolveException.Reason.LIMIT,
                "the equations of mac converge too slowly for a quick answer; name the method mac to go on");
          }
        };
    MeanValueEquations equations = new MeanValueEquations(views);
    try {
      equations.solve(tolerance, counting);
      double left = Math.min(MOST_WORK_ON_TIMES, OVERDRAFT * budget.work() - spent);
      StayReader times =
          equations.stays(
              observed.times(), left * MULTIPLICATIONS_PER_WORK / READINGS_OF_TIMES, monitor);
      stages.add(LevelSolution.of(views, equations, observed, times));
      spent += times.work() / MULTIPLICATIONS_PER_WORK;
    } catch (SolveException unsolved) {
      // A finer level guesses fewer classes, and may converge where this one did not.
      failure = unsolved;
      stuck = unsolved.reason() != SolveException.Reason.NO_CONVERGENCE;
    }
  }
}
