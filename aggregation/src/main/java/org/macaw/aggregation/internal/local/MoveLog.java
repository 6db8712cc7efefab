package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.local.RuleGroup.PartMove;

/**
 * The moves that some views were built from, in the order in which they were asked for. A model
 * that gives the same answers but for the weights has the same views, with other rates.
 */
final class MoveLog {
  private record Question(int group, IntArrayList state) {}

  private static final double PARALLEL = 0.99;

  Decomposition model;

  private final Map<Question, List<PartMove>> answers = new LinkedHashMap<>();

  /** For each move that was first logged, its weight in the model that was last replayed. */
  private final IdentityHashMap<PartMove, Double> weights = new IdentityHashMap<>();

  /**
   * How far the last replay went on in the direction of the one before, as a multiple of its change
   * in the logarithms of the weights. It is 0 if the direction is another.
   */
  double stride;

  private double[] lastChange = {};

  MoveLog(Decomposition model) {
    this.model = model;
  }

  /** Returns the moves of a group in a joint state of its parts that cross no cut. */
  List<PartMove> movesWithinCuts(RuleGroup group, IntArrayList state) {
    return answers.computeIfAbsent(new Question(group.index, state), this::answer);
  }

  /** Asks a model with the same groups the same questions, and tells whether it agrees. */
  boolean replay(Decomposition other) {
    model = other;
    DoubleArrayList change = new DoubleArrayList();
    for (Map.Entry<Question, List<PartMove>> logged : answers.entrySet()) {
      List<PartMove> moves = answer(logged.getKey());
      if (moves.size() != logged.getValue().size()) {
        return false;
      }
      for (int m = 0; m < moves.size(); m++) {
        PartMove old = logged.getValue().get(m);
        PartMove move = moves.get(m);
        if (move.rank() != old.rank()
            || !Arrays.equals(move.targets(), old.targets())
            || !Arrays.equals(move.counters(), old.counters())) {
          return false;
        }
        change.add(Math.log(move.weight() / weights.getOrDefault(old, old.weight())));
        weights.put(old, move.weight());
      }
    }
    stride = multiple(change.toDoubleArray(), lastChange);
    lastChange = change.toDoubleArray();
    return true;
  }

  private static double multiple(double[] change, double[] before) {
    if (before.length == 0) {
      return 0;
    }
    double cosine = MathArrays.cosAngle(change, before);
    return Math.abs(cosine) > PARALLEL
        ? cosine * MathArrays.safeNorm(change) / MathArrays.safeNorm(before)
        : 0;
  }

  /** Returns the rate of a logged move after a replay. */
  double rateOf(PartMove move) {
    return model.rate(Objects.requireNonNull(weights.get(move)), move.rank());
  }

  private List<PartMove> answer(Question question) {
    RuleGroup group = model.groups.get(question.group);
    List<PartMove> within = new ArrayList<>();
    for (PartMove move : model.moves(group, question.state)) {
      boolean admitted = true;
      for (int i = 0; admitted && i < group.parts.length; i++) {
        admitted =
            model.parts.get(group.parts[i]).admits(question.state.getInt(i), move.targets()[i]);
      }
      if (admitted) {
        within.add(move);
      }
    }
    return within;
  }
}
