package org.macaw.automata.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.macaw.automata.problem.ModelException;

/** Fills in an automaton of a {@link ModelBuilder}. It has one member unless it is given others. */
public final class AutomatonBuilder {
  private final Phrases phrases;
  private final String name;
  private final List<String> classes = new ArrayList<>();
  private final List<String> initial = new ArrayList<>();
  private final List<String> body = new ArrayList<>();
  private boolean unnamedClasses;

  AutomatonBuilder(Phrases phrases, String name) {
    this.phrases = phrases;
    this.name = phrases.declared(name);
  }

  /** Sets the number of members in each class. */
  public AutomatonBuilder members(int... sizes) {
    return members(Arrays.toString(sizes));
  }

  /** Sets the members to an expression: a number, or an array with one for each class. */
  public AutomatonBuilder members(String expression) {
    requireOnlyOneWay(classes.isEmpty());
    classes.add(phrases.expression(expression));
    unnamedClasses = true;
    return this;
  }

  /** Adds a named class of members. */
  public AutomatonBuilder memberClass(String className, int size) {
    return memberClass(className, phrases.number(size));
  }

  /** Adds a named class whose size is an expression. */
  public AutomatonBuilder memberClass(String className, String size) {
    requireOnlyOneWay(!unnamedClasses);
    classes.add(phrases.name(className) + ": " + phrases.expression(size));
    return this;
  }

  /** Starts in a state all members that start nowhere else. The default is the first source. */
  public AutomatonBuilder initial(String state) {
    initial.add(phrases.use(state));
    return this;
  }

  /** Starts in a state so many members of each class. */
  public AutomatonBuilder initial(String state, int... members) {
    return initial(state, Arrays.toString(members));
  }

  /** Starts in a state as many members as an expression gives, an array for several classes. */
  public AutomatonBuilder initial(String state, String members) {
    initial.add(phrases.use(state) + " " + phrases.expression(members));
    return this;
  }

  /** Adds a variable with an inclusive range, of which each member has its own. */
  public AutomatonBuilder variable(String variable, int low, int high, int first) {
    return variable(variable, phrases.number(low), phrases.number(high), phrases.number(first));
  }

  /** Adds a variable of each member, whose range and first value are expressions. */
  public AutomatonBuilder variable(String variable, String low, String high, String first) {
    body.add(phrases.variable(variable, low, high, first));
    return this;
  }

  /** Adds an instantaneous transition without an event. */
  public AutomatonBuilder transition(String source, String target) {
    return transition(source, target, transition -> {});
  }

  /**
   * Adds a transition, to which a function gives its event and clauses.
   *
   * @param source a state with names for its arguments, such as {@code busy(c)}
   * @param target a state with values for its arguments
   */
  public AutomatonBuilder transition(
      String source, String target, Consumer<TransitionBuilder> clauses) {
    TransitionBuilder transition = new TransitionBuilder(phrases, source, target);
    clauses.accept(transition);
    body.add(transition.line());
    return this;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "automaton "
            + name
            + (classes.isEmpty() ? "" : "[" + String.join(", ", classes) + "]")
            + " {");
    if (!initial.isEmpty()) {
      lines.add("  initial " + String.join(", ", initial));
    }
    body.forEach(line -> lines.add("  " + line));
    lines.add("}");
    return lines;
  }

  private void requireOnlyOneWay(boolean holds) {
    if (!holds) {
      throw new ModelException(
          phrases.origin()
              + ": '"
              + name
              + "' takes either one call of members or calls of memberClass",
          null);
    }
  }
}
