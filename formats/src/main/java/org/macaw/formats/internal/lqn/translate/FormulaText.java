package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.Lists;
import java.util.List;
import org.macaw.automata.internal.text.Wording;

/** Writes arithmetic in the Macaw language. */
final class FormulaText {
  /** The language limits how deep an expression is, and a long sum is as deep as it is long. */
  private static final int MOST_TERMS = 40;

  private FormulaText() {}

  static String sum(List<String> terms) {
    if (terms.size() > MOST_TERMS) {
      return sum(Lists.partition(terms, MOST_TERMS).stream().map(FormulaText::factor).toList());
    }
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }

  /** Returns a sum that can stand in a product. */
  static String factor(List<String> terms) {
    return terms.size() > 1 ? "(" + sum(terms) + ")" : sum(terms);
  }

  static String mean(List<String> counts) {
    return counts.isEmpty() ? "0" : "mean(" + sum(counts) + ")";
  }

  static String times(double number, String factor) {
    return number == 1 ? factor : Wording.number(number) + " * " + factor;
  }
}
