package org.macaw.engine.internal.grid;

import com.google.common.base.Splitter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;

/** Splits a list of values at its commas, and refuses what would be misread. */
public final class ValueList {
  private static final String DECIMALS = "a comma separates values" + Characters.DECIMAL_POINT;

  private static final Pattern WHOLE_PAIRS = Pattern.compile("(?:-?\\d++,\\d++,?+)++");

  private record Mistake(Pattern pattern, String advice) {
    Mistake(String pattern, String advice) {
      this(Pattern.compile(pattern), advice);
    }
  }

  /** These are looked for outside brackets only. The rest is left to the model's language. */
  private static final List<Mistake> MISTAKES =
      List.of(
          new Mistake("(?<![=<>!])=(?![=>])", "give each parameter a --vary of its own"),
          new Mistake(";|\\d\\s+\\d|\\.\\.\\d++,\\d++:", DECIMALS),
          new Mistake("(^|,)\\s*(,|$)", "a value is missing"),
          new Mistake(
              "…|\\.\\.\\.|(^|,)\\s*\\d+(\\.\\d+)?([-–—:]\\d+(\\.\\d+)?)++\\s*(,|$)",
              "write a range as 1..5, or with a step as 1..5:2"),
          new Mistake("[‐‑‒–—]", "write a plain '-'"));

  private ValueList() {}

  /**
   * Returns the items, each an expression or a range.
   *
   * @param wrong makes the error for a cause
   */
  static List<String> split(String values, Function<String, ModelException> wrong) {
    String text = TextFiles.normalize(values).replace('−', '-');
    String outside = outsideBrackets(text, wrong);
    for (Mistake mistake : MISTAKES) {
      if (mistake.pattern().matcher(outside).find()) {
        throw wrong.apply(mistake.advice());
      }
    }
    Optional<String> comma = Characters.decimalComma(outside);
    if (comma.isPresent()) {
      throw wrong.apply(comma.get());
    }
    List<String> items = new ArrayList<>();
    int start = 0;
    for (String outline : Splitter.on(',').split(outside)) {
      String item = text.substring(start, start + outline.length()).strip();
      if (outline.contains("..") && !Range.isRange(item)) {
        throw wrong.apply("'" + item + "' is not a range of numbers such as 0.5..2:0.5");
      }
      items.add(item);
      start += outline.length() + 1;
    }
    return items;
  }

  /** Adds a hint to a cause if decimal commas may be behind it. */
  static String withHint(String cause, String values) {
    return !cause.endsWith(Characters.DECIMAL_POINT) && values.matches("(?s).*\\d,\\d.*")
        ? cause + "; " + DECIMALS
        : cause;
  }

  /** Returns a warning for a legal list such as {@code 0,5} or {@code 0,5,1,5}. */
  public static Optional<String> decimalCommaWarning(String values) {
    if (!WHOLE_PAIRS.matcher(values).matches()) {
      return Optional.empty();
    }
    List<BigInteger> numbers = Splitter.on(',').splitToStream(values).map(BigInteger::new).toList();
    boolean likely =
        numbers.size() == 2
            ? numbers.get(0).signum() == 0 && numbers.get(1).compareTo(BigInteger.ONE) > 0
            : Set.copyOf(numbers).size() < numbers.size();
    return likely
        ? Optional.of("'" + values + "' is read as " + numbers.size() + " values; " + DECIMALS)
        : Optional.empty();
  }

  /** Returns the text with whatever is in brackets blotted out. */
  private static String outsideBrackets(String text, Function<String, ModelException> wrong) {
    StringBuilder outside = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      char next = text.charAt(i);
      depth += next == '[' || next == '(' ? 1 : 0;
      outside.append(depth > 0 ? '_' : next);
      depth -= next == ']' || next == ')' ? 1 : 0;
    }
    if (depth != 0) {
      throw wrong.apply("its brackets do not match");
    }
    return outside.toString();
  }
}
