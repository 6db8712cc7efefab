package org.macaw.formats.internal.lqn.variables;

import com.google.common.collect.Iterables;
import java.util.HashSet;
import java.util.Set;
import org.macaw.automata.problem.ModelException;

/**
 * Finds the values that an LQX program gives its variables before it first solves the model. It
 * enters each loop once. What a function, a branch or an input would give stays unknown.
 */
final class LqxProgram {
  private static final Set<String> BRANCHES = Set.of("if", "else");
  private static final Set<String> UPDATES = Set.of("=", "+=", "-=", "*=", "/=");

  private final ScriptTokens tokens;
  private final Assignments assignments;
  private final ScriptExpressions expressions;

  /** The variables whose first value is not plain, so that a later one would be the wrong one. */
  private final Set<String> spoilt = new HashSet<>();

  LqxProgram(ScriptTokens tokens, Assignments assignments) {
    this.tokens = tokens;
    this.assignments = assignments;
    expressions = new ScriptExpressions(tokens, assignments);
  }

  void read() {
    while (!tokens.peek().isEmpty() && !tokens.peek().equals("solve")) {
      try {
        statement();
      } catch (ModelException notPlain) {
        // The program is not run, so a part that is not understood only leaves values unknown.
        skipStatement();
      }
    }
  }

  private void statement() {
    String first = tokens.peek();
    if (first.equals("{")) {
      tokens.next();
    } else if (first.equals("}")) {
      // A loop has ended without a solve, and its later rounds may have changed any plain name.
      tokens.next();
      expressions.locals.clear();
    } else if (tokens.take("include")) {
      while (!tokens.peek().isEmpty() && !tokens.next().equals(">")) {}
    } else if (tokens.take("foreach")) {
      enterForeach();
    } else if (first.equals("for") || first.equals("while")) {
      tokens.next();
      tokens.expect("(");
      if (first.equals("for") && tokens.second().equals("=")) {
        assignment();
      }
      skipToClose(false);
    } else if (!BRANCHES.contains(first) && tokens.second().equals("=")) {
      assignment();
      tokens.expect(";");
    } else {
      skipStatement();
    }
  }

  private void assignment() {
    String target = tokens.next();
    tokens.next();
    ScriptValue value = ScriptValue.UNKNOWN;
    try {
      ScriptValue found = expressions.expression();
      value = tokens.peek().equals(";") ? found : value;
    } finally {
      assign(target, value);
    }
  }

  private void enterForeach() {
    tokens.expect("(");
    if (tokens.second().equals(",")) {
      assign(tokens.next(), new ScriptValue.Formula("0", Set.of()));
      tokens.next();
    }
    String target = tokens.next();
    tokens.expect("in");
    ScriptValue array = expressions.expression();
    assign(
        target,
        array instanceof ScriptValue.Elements elements
            ? Iterables.getFirst(elements.all(), ScriptValue.UNKNOWN)
            : ScriptValue.UNKNOWN);
    tokens.expect(")");
  }

  private void assign(String target, ScriptValue value) {
    if (!ScriptTokens.isVariable(target)) {
      expressions.locals.put(target, value);
    } else if (!(value instanceof ScriptValue.Formula)) {
      spoilt.add(target);
    } else if (!spoilt.contains(target)) {
      assignments.assign(target, value);
    }
  }

  /** Passes over a statement or a block, and forgets every name that it may change. */
  private void skipStatement() {
    if (tokens.take("function")) {
      // Its body runs only if it is called, and has plain names of its own.
      while (!tokens.peek().isEmpty() && !tokens.next().equals("{")) {}
      skipToClose(false);
      return;
    }
    boolean changes = tokens.peek().equals("read_data") || tokens.second().equals("[");
    while (!tokens.peek().isEmpty() && !tokens.take(";")) {
      String token = skip(changes);
      if (token.equals("{")) {
        skipToClose(true);
        return;
      }
    }
  }

  private void skipToClose(boolean forgets) {
    for (int depth = 1; depth > 0 && !tokens.peek().isEmpty(); ) {
      String token = forgets ? skip(false) : tokens.next();
      depth += token.equals("(") || token.equals("{") ? 1 : 0;
      depth -= token.equals(")") || token.equals("}") ? 1 : 0;
    }
  }

  private String skip(boolean changes) {
    String token = tokens.next();
    if ((changes || UPDATES.contains(tokens.peek()))
        && (ScriptTokens.isVariable(token) || ScriptTokens.isWord(token))) {
      assign(token, ScriptValue.UNKNOWN);
    }
    return token;
  }
}
