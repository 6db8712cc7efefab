package org.macaw.composition.internal.stepper;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.macaw.composition.internal.rules.GroundRule;
import org.macaw.composition.internal.rules.Rules;

/** A reusable list of moves. */
public final class Moves {
  private final int mostParticipants;
  private Move[] moves = {};
  private int size;

  public Moves(Rules rules) {
    mostParticipants = rules.mostParticipants();
  }

  public int size() {
    return size;
  }

  public Move get(int index) {
    return moves[index];
  }

  public double totalWeight() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += moves[i].weight;
    }
    return total;
  }

  /** Draws a move in proportion to its weight. */
  public Move draw(RandomGenerator random) {
    int index = 0;
    if (size > 1) {
      double point = random.nextDouble() * totalWeight();
      while (index < size - 1 && point >= moves[index].weight) {
        point -= moves[index++].weight;
      }
    }
    return moves[index];
  }

  public void clear() {
    size = 0;
  }

  Move add(GroundRule rule, long[] participants, Move.Kind kind, double weight) {
    if (size == moves.length) {
      moves = Arrays.copyOf(moves, size + 1 + size / 2);
      for (int i = size; i < moves.length; i++) {
        moves[i] = new Move(rule, mostParticipants);
      }
    }
    Move move = moves[size++];
    move.rule = rule;
    move.kind = kind;
    move.weight = weight;
    move.participants[0] = participants[0];
    for (int i = rule.participants() - 1; i > 0; i--) {
      move.participants[i] = participants[i];
    }
    return move;
  }
}
