package org.macaw.composition.internal.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;

/** A sum that is too long to compile, such as the count of hundreds of states, as a loop. */
final class LongSum extends Formula.Code {
  private final int[] summed;
  private final Formula[] others;

  LongSum(Expression sum) {
    IntArrayList plain = new IntArrayList();
    List<Formula> rest = new ArrayList<>();
    Deque<Expression> open = new ArrayDeque<>(List.of(sum));
    while (!open.isEmpty()) {
      Expression term = open.pop();
      if (term instanceof Expression.Binary binary && isSum(binary)) {
        open.push(binary.right());
        open.push(binary.left());
      } else if (term instanceof Expression.SharedVariable cell) {
        plain.add(cell.index());
      } else {
        rest.add(new Formula(term));
      }
    }
    summed = plain.toIntArray();
    others = rest.toArray(Formula[]::new);
  }

  static boolean isSum(Expression expression) {
    return expression instanceof Expression.Binary binary
        && binary.operation() == BinaryOperation.ADD;
  }

  @Override
  double run(int[] cells) {
    long whole = 0;
    for (int cell : summed) {
      whole += cells[cell];
    }
    double sum = whole;
    for (Formula other : others) {
      sum += other.valueOrNaN(cells);
    }
    return sum;
  }
}
