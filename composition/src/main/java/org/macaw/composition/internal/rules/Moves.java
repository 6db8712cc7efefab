package org.macaw.composition.internal.rules;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A reusable list of moves. */
public final class Moves {
  private final int mostParties;
  private final int mostArguments;
  private final int queues;
  private Move[] moves = {};
  private int size;

  public Moves(Rules rules) {
    mostParties = rules.mostParties();
    mostArguments = rules.mostArguments();
    queues = rules.components().queues().size();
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
    double point = random.nextDouble() * totalWeight();
    int index = 0;
    while (index < size - 1 && point >= moves[index].weight) {
      point -= moves[index++].weight;
    }
    return moves[index];
  }

  void clear() {
    size = 0;
  }

  /** Appends a move with stale content, for the caller to fill. */
  Move add() {
    if (size == moves.length) {
      moves = Arrays.copyOf(moves, 2 * size + 1);
      for (int i = size; i < moves.length; i++) {
        moves[i] = new Move(mostParties, mostArguments, queues);
      }
    }
    return moves[size++];
  }
}
