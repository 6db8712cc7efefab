package org.macaw.cli.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.macaw.Elasticity;
import org.macaw.Sensitivity;
import org.macaw.automata.internal.text.Wording;

/** The ranked table of a sensitivity. */
public final class SensitivityTable {
  /** An effect within its error, and an error below this, are those of rounding. */
  private static final double NO_EFFECT = 1e-4;

  private static final MathContext DIGITS = new MathContext(4);

  private SensitivityTable() {}

  /** Returns the elasticities that are not known to be 0. */
  public static List<Elasticity> shown(Sensitivity sensitivity) {
    return sensitivity.elasticities().stream()
        .filter(
            one ->
                Math.abs(one.value()) > one.error().orElse(0) || one.error().orElse(0) > NO_EFFECT)
        .toList();
  }

  /** Returns the table, with its header as the first row. */
  public static List<List<String>> rows(Sensitivity sensitivity) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("measure", "parameter", "step", "moves by %", "+/-", "for each 1%"));
    for (Elasticity one : shown(sensitivity)) {
      rows.add(
          List.of(
              one.measure().toString(),
              one.parameter(),
              step(one),
              rounded(one.value()),
              Numbers.error(one.error()),
              rounded(one.perPercent())));
    }
    return rows;
  }

  /** Says how a parameter was moved. */
  public static String step(Elasticity one) {
    return one.oneMore()
        ? Wording.number(one.setting()) + " to " + Wording.number(one.setting() + 1)
        : "up 1%";
  }

  private static String rounded(double value) {
    return Wording.number(new BigDecimal(value, DIGITS).doubleValue());
  }
}
