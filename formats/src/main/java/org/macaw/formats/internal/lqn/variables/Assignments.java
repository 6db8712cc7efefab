package org.macaw.formats.internal.lqn.variables;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;

/** What the SPEX assignments and the LQX program of a file give its variables. */
public final class Assignments {
  /** Names that mean something else in a formula. */
  private static final Set<String> RESERVED =
      Set.of("if", "then", "else", "and", "or", "not", "self", "inf");

  /** Each variable's formula. That of an array is its first value. */
  final Map<String, ScriptValue.Formula> formulas = new LinkedHashMap<>();

  final Map<String, List<String>> arrays = new LinkedHashMap<>();
  final List<Diagnostic> warnings = new ArrayList<>();
  private final BiMap<String, String> parameters = HashBiMap.create();

  /**
   * Reads assignments such as {@code $users = [1, 2, 4]}, whose order does not matter.
   *
   * @param ownLines whether the lines of the text are those of its file
   */
  public void readSpex(String text, Location start, boolean ownLines) {
    ScriptTokens tokens = new ScriptTokens(text, start, ownLines);
    ScriptExpressions expressions = new ScriptExpressions(tokens, this);
    Set<String> assigned = new HashSet<>();
    while (!tokens.peek().isEmpty()) {
      if (!ScriptTokens.isVariable(tokens.peek())) {
        throw tokens.unexpected("an assignment to a variable, such as $users = 4,");
      } else if (!assigned.add(tokens.peek())) {
        warn(
            "'" + tokens.peek() + "' is assigned again, and keeps its first value",
            tokens.location());
      }
      String variable = tokens.next();
      tokens.expect("=");
      assign(variable, expressions.expression());
      tokens.take(";");
    }
  }

  /** Reads a program as far as its first {@code solve()}, and warns that it is not run. */
  public void readLqx(String text, Location start) {
    new LqxProgram(new ScriptTokens(text, start, false), this).read();
    warn(
        "the LQX program is not run: each variable has the first value that it is given, which --set and sweep can change."
            + " If the program feeds results back into the model, the answer is not the program's",
        start);
  }

  /** Notes that a SPEX file asks for results, once. */
  public void observed(Location location) {
    warn(
        "SPEX's observations and its table of results are ignored; the answer has the usual measures",
        location);
  }

  /** Notes that a SPEX file feeds results back into its variables. */
  public void converges(Location location) {
    warn(
        "SPEX's convergence loop is not run, which changes the answer: the model is solved once, with the first value of each variable",
        location);
  }

  /** Returns the name of the parameter that a variable becomes. */
  String parameter(String variable) {
    String name = variable.substring(1);
    name = Character.isLetter(name.codePointAt(0)) || name.startsWith("_") ? name : "_" + name;
    while (!parameters.containsKey(variable)
        && (RESERVED.contains(name) || parameters.containsValue(name))) {
      name += "_";
    }
    return Objects.requireNonNullElse(parameters.putIfAbsent(variable, name), name);
  }

  /** Gives a variable its value, unless it has one or the value is not plain. */
  void assign(String variable, ScriptValue value) {
    String name = parameter(variable);
    List<ScriptValue> values =
        value instanceof ScriptValue.Elements array ? array.all() : List.of(value);
    if (formulas.containsKey(name)
        || values.isEmpty()
        || !values.stream().allMatch(ScriptValue.Formula.class::isInstance)) {
      return;
    }
    List<ScriptValue.Formula> all = values.stream().map(ScriptValue.Formula.class::cast).toList();
    formulas.put(name, all.get(0));
    if (value instanceof ScriptValue.Elements) {
      arrays.put(name, all.stream().map(ScriptValue.Formula::text).toList());
    }
  }

  private synchronized void warn(String message, Location location) {
    if (warnings.stream().noneMatch(earlier -> earlier.message().equals(message))) {
      warnings.add(new Diagnostic(message, location));
    }
  }
}
