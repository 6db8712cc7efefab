package org.macaw.cli.internal.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.engine.internal.grid.Range;

/** Reads a list of times such as {@code 0..10:0.5,20,1e3}. */
final class TimeList {
  private static final int MOST = 100_000;

  private TimeList() {}

  static double[] parse(List<String> lists) {
    for (String list : lists) {
      Characters.decimalComma(list)
          .ifPresent(
              cause -> {
                throw wrong(cause);
              });
    }
    List<BigDecimal> times = new ArrayList<>();
    for (String item : String.join(",", lists).split(",", -1)) {
      if (Range.isRange(item)) {
        Range.parse(item, TimeList::wrong).forEach(time -> add(number(time.toString()), times));
      } else {
        add(number(item), times);
      }
    }
    return times.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  private static void add(BigDecimal time, List<BigDecimal> times) {
    if (times.size() == MOST) {
      throw wrong("there are more than " + Numbers.count(MOST) + " times");
    }
    times.add(time);
  }

  private static BigDecimal number(String word) {
    double number;
    try {
      number = new BigDecimal(word.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw wrong(
          "'"
              + word
              + "' is neither a number nor a range such as 0..10:0.5"
              + Characters.whyNoNumber(word));
    }
    if (number < 0) {
      throw wrong("'" + word + "' is negative");
    } else if (Double.isInfinite(number)) {
      throw wrong("'" + word + "' is too large; the command solve finds the long run");
    }
    return number == 0 ? BigDecimal.ZERO : new BigDecimal(word.strip());
  }

  private static ModelException wrong(String cause) {
    return new ModelException("--times: " + cause, null);
  }
}
