package org.macaw;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.Wording;

/**
 * What came of one setting that a {@link Search} tried.
 *
 * @param settings the values of the varied parameters, in the order in which they were named
 * @param status whether it meets the goals, or why it has no values
 * @param objective the value of the objective, if that is known
 * @param goals each goal in order, if it was solved
 * @param failure the cause, if it was not
 */
public record SearchPoint(
    Map<String, String> settings,
    Status status,
    OptionalDouble objective,
    List<Goal> goals,
    Optional<String> failure) {
  /** Copies the settings and the goals. */
  public SearchPoint {
    settings = ImmutableMap.copyOf(settings);
    goals = List.copyOf(goals);
  }

  /** The outcomes of a setting. */
  public enum Status {
    /** It meets every goal. */
    MET,
    /** It misses a goal, or its objective is undefined. */
    MISSED,
    /** It has no long run, which misses every goal. */
    OVERLOADED,
    /** The model, or a formula, has an error there. */
    INVALID,
    /** The method gave no answer, so it may or may not meet the goals. */
    UNSOLVED
  }

  /**
   * One goal at one setting. Of several comparisons, the numbers are those of the deciding one.
   *
   * @param condition the goal as it was given
   * @param met whether the values meet it
   * @param certain whether their errors leave no doubt of that
   * @param value the side that reads measures, or NaN if it is undefined
   * @param error the absolute error of that side
   * @param limit the other side
   */
  public record Goal(
      String condition, boolean met, boolean certain, double value, double error, double limit) {}

  /** Returns the setting in words such as {@code threads=4, users=10}. */
  public String name() {
    return Joiner.on(", ").withKeyValueSeparator("=").join(settings);
  }

  /** Returns a phrase such as {@code threads=3 misses 'p99 <= 0.2' with 0.26}. */
  public String verdict() {
    return name()
        + switch (status) {
          case MET -> goals.isEmpty() ? "" : " meets " + describe(true);
          case MISSED ->
              goals.stream().allMatch(Goal::met)
                  ? " leaves the objective undefined"
                  : " misses " + describe(false);
          case OVERLOADED -> " is overloaded";
          case INVALID -> " has an error";
          case UNSOLVED -> " could not be solved";
        };
  }

  private String describe(boolean met) {
    return goals.stream()
        .filter(goal -> goal.met == met)
        .map(goal -> "'" + goal.condition + "' with " + amount(goal))
        .collect(Collectors.joining(" and "));
  }

  private static String amount(Goal goal) {
    if (Double.isNaN(goal.value)) {
      return "an undefined value";
    }
    boolean shown = goal.error > 1e-5 * Math.abs(goal.value);
    return Wording.rounded(goal.value) + (shown ? " +/- " + Wording.rounded(goal.error, 2) : "");
  }
}
