package org.macaw.formats.internal.lqn.variables;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Writes the expressions of SPEX and LQX in the Macaw language, whose operators bind alike. */
final class ScriptExpressions {
  private static final int DEEPEST = 100;
  private static final int LONGEST_RANGE = 100_000;

  /** The binary operators, loosest first, with the pattern of each. */
  private static final List<Map<String, String>> LEVELS =
      List.of(
          Map.of("||", "%s or %s"),
          Map.of("&&", "%s and %s"),
          Map.of("==", "(%s == %s)", "!=", "(%s != %s)"),
          Map.of("<", "(%s < %s)", "<=", "(%s <= %s)", ">", "(%s > %s)", ">=", "(%s >= %s)"),
          Map.of("+", "%s + %s", "-", "%s - %s"),
          Map.of("*", "%s * %s", "/", "%s / %s", "%", "mod(%s, %s)"));

  private static final Set<String> UNARY_FUNCTIONS =
      Set.of("abs", "floor", "ceil", "sqrt", "exp", "log");
  private static final Set<String> BINARY_FUNCTIONS = Set.of("min", "max", "pow");
  private static final Map<String, String> CONSTANTS =
      Map.of(
          "@infinity",
          "inf",
          "@pi",
          Double.toString(Math.PI),
          "@e",
          Double.toString(Math.E),
          "true",
          "1",
          "false",
          "0");

  private final ScriptTokens tokens;
  private final Assignments assignments;

  /** The values of a program's plain names. */
  final Map<String, ScriptValue> locals = new HashMap<>();

  private int depth;

  ScriptExpressions(ScriptTokens tokens, Assignments assignments) {
    this.tokens = tokens;
    this.assignments = assignments;
  }

  ScriptValue expression() {
    ScriptValue value = binary(0);
    if (!tokens.take("?")) {
      return value;
    }
    ScriptValue then = nested(this::expression);
    tokens.expect(":");
    return ScriptValue.of("(if %s then %s else %s)", value, then, nested(this::expression));
  }

  private ScriptValue nested(Supplier<ScriptValue> part) {
    if (depth >= DEEPEST) {
      throw new ModelException(
          "this expression is nested more than " + DEEPEST + " deep", tokens.location());
    }
    depth++;
    try {
      return part.get();
    } finally {
      depth--;
    }
  }

  private ScriptValue binary(int level) {
    if (level == LEVELS.size()) {
      return nested(this::signed);
    }
    ScriptValue value = binary(level + 1);
    for (String pattern; (pattern = LEVELS.get(level).get(tokens.peek())) != null; ) {
      tokens.next();
      value = ScriptValue.of(pattern, value, binary(level + 1));
    }
    return value;
  }

  private ScriptValue signed() {
    if (tokens.take("-")) {
      return ScriptValue.of("(-%s)", nested(this::signed));
    } else if (tokens.take("!")) {
      return ScriptValue.of("(not %s)", nested(this::signed));
    }
    ScriptValue value = atom();
    while (tokens.peek().equals("[") || tokens.peek().equals(".")) {
      if (tokens.next().equals(".")) {
        tokens.next();
        value = ScriptValue.UNKNOWN;
      } else {
        value = element(value, expression());
        tokens.expect("]");
      }
    }
    return tokens.take("**") ? ScriptValue.of("pow(%s, %s)", value, nested(this::signed)) : value;
  }

  private static ScriptValue element(ScriptValue array, ScriptValue index) {
    Integer place = index instanceof ScriptValue.Formula known ? Ints.tryParse(known.text()) : null;
    return array instanceof ScriptValue.Elements elements
            && place != null
            && place < elements.all().size()
        ? elements.all().get(place)
        : ScriptValue.UNKNOWN;
  }

  private ScriptValue atom() {
    String token = tokens.peek();
    if (tokens.take("(")) {
      ScriptValue inside = expression();
      tokens.expect(")");
      return ScriptValue.of("(%s)", inside);
    } else if (tokens.take("[")) {
      return array();
    } else if (ScriptTokens.isVariable(token)) {
      String name = assignments.parameter(tokens.next());
      return new ScriptValue.Formula(name, Set.of(name));
    } else if (token.startsWith("\"")) {
      tokens.next();
      return ScriptValue.UNKNOWN;
    } else if (CONSTANTS.containsKey(token)) {
      return new ScriptValue.Formula(
          Objects.requireNonNull(CONSTANTS.get(tokens.next())), Set.of());
    } else if (ScriptTokens.isWord(token)) {
      tokens.next();
      return tokens.take("(") ? call(token, list(")")) : local(token);
    }
    Double number = Doubles.tryParse(token);
    if (number == null || !Double.isFinite(number)) {
      throw tokens.unexpected("a number or a variable");
    }
    tokens.next();
    return constant(number);
  }

  private static ScriptValue constant(double number) {
    return new ScriptValue.Formula(
        Wording.number(Math.abs(number) < Double.MIN_NORMAL ? 0 : number), Set.of());
  }

  private ScriptValue local(String name) {
    ScriptValue value = locals.getOrDefault(name, ScriptValue.UNKNOWN);
    return value instanceof ScriptValue.Formula formula && formula.text().contains(" ")
        ? ScriptValue.of("(%s)", value)
        : value;
  }

  private static ScriptValue call(String function, List<ScriptValue> arguments) {
    if (function.equals("array_create")) {
      return new ScriptValue.Elements(arguments);
    } else if (arguments.size() == 1 && function.equals("round")) {
      return ScriptValue.of("floor(%s + 0.5)", arguments.get(0));
    } else if (arguments.size() == 1 && UNARY_FUNCTIONS.contains(function)) {
      return ScriptValue.of(function + "(%s)", arguments.get(0));
    } else if (arguments.size() >= 2 && BINARY_FUNCTIONS.contains(function)) {
      return arguments.stream()
          .reduce((left, right) -> ScriptValue.of(function + "(%s, %s)", left, right))
          .orElseThrow();
    }
    return ScriptValue.UNKNOWN;
  }

  private List<ScriptValue> list(String end) {
    List<ScriptValue> values = new ArrayList<>();
    while (!tokens.take(end)) {
      if (!values.isEmpty()) {
        tokens.expect(",");
      }
      values.add(expression());
    }
    return values;
  }

  /** Reads the rest of {@code [a, b]} or of {@code [first : last, step]}. */
  private ScriptValue array() {
    if (!tokens.second().equals(":")) {
      return new ScriptValue.Elements(list("]"));
    }
    Location location = tokens.location();
    BigDecimal first = decimal();
    tokens.expect(":");
    BigDecimal span = decimal().subtract(first);
    tokens.expect(",");
    BigDecimal step = decimal();
    tokens.expect("]");
    if (span.signum() < 0
        || step.signum() <= 0
        || span.compareTo(step.multiply(BigDecimal.valueOf(LONGEST_RANGE))) >= 0) {
      throw new ModelException(
          "a range must rise, by a step that gives at most " + LONGEST_RANGE + " values", location);
    }
    return new ScriptValue.Elements(
        IntStream.rangeClosed(0, span.divideToIntegralValue(step).intValue())
            .mapToObj(i -> constant(first.add(step.multiply(BigDecimal.valueOf(i))).doubleValue()))
            .toList());
  }

  private BigDecimal decimal() {
    Double number = Doubles.tryParse(tokens.peek());
    if (number == null || !Double.isFinite(number)) {
      throw tokens.unexpected("a number");
    }
    tokens.next();
    return BigDecimal.valueOf(number);
  }
}
