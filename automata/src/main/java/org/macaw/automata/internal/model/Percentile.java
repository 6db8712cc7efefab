package org.macaw.automata.internal.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;

/** A percentile of response times that a user asked for, such as 99.9. */
public record Percentile(double percent) {
  /** Checks some percentiles, and returns each once, in rising order. */
  public static List<Percentile> all(Collection<Double> percents) {
    for (double percent : percents) {
      if (!(percent > 0 && percent < 100)) {
        throw new ModelException(
            "a percentile must lie between 0 and 100, as 99 or 99.9 does, but one is "
                + Wording.number(percent),
            null);
      }
    }
    return percents.stream().sorted().distinct().map(Percentile::new).toList();
  }

  /** Returns the name of its measures, such as {@code response_p99_9}, which a formula can read. */
  public String measureName() {
    String digits = BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString();
    return "response_p" + digits.replace('.', '_');
  }

  /** Moves the decimal point, since 99.9 / 100 is not the number written as 0.999. */
  public double probability() {
    return BigDecimal.valueOf(percent).movePointLeft(2).doubleValue();
  }
}
