package org.macaw.automata.language;

import java.util.ArrayList;
import java.util.List;

/** Fills in a transition. Without a delay, a rate or an event to hear, it is instantaneous. */
public final class TransitionBuilder {
  private final Phrases phrases;
  private final String arrow;
  private final List<String> clauses = new ArrayList<>();
  private final List<String> assignments = new ArrayList<>();
  private final List<String> loops = new ArrayList<>();

  TransitionBuilder(Phrases phrases, String source, String target) {
    this.phrases = phrases;
    this.arrow = phrases.use(source) + " -> " + phrases.use(target);
  }

  /** Sends an event, such as {@code request(self)}. */
  public TransitionBuilder sends(String event) {
    clauses.add(0, phrases.event(event) + "!");
    return this;
  }

  /** Fires only when another member sends an event, such as {@code reply(self)}. */
  public TransitionBuilder hears(String event) {
    clauses.add(0, phrases.event(event) + "?");
    return this;
  }

  /** Fires only while a condition holds. */
  public TransitionBuilder when(String condition) {
    return clause("when", condition);
  }

  /** Fires after a delay with this mean. */
  public TransitionBuilder after(double mean) {
    return after(phrases.number(mean));
  }

  /** Fires after a delay whose mean is an expression. */
  public TransitionBuilder after(String mean) {
    return clause("after", mean);
  }

  /** Gives the delay a squared coefficient of variation other than 1. */
  public TransitionBuilder scv(double scv) {
    return scv(phrases.number(scv));
  }

  /** Gives the delay a squared coefficient of variation that is an expression. */
  public TransitionBuilder scv(String scv) {
    return clause("scv", scv);
  }

  /** Fires at this rate. */
  public TransitionBuilder rate(double rate) {
    return rate(phrases.number(rate));
  }

  /** Fires at a rate that is an expression. */
  public TransitionBuilder rate(String rate) {
    return clause("rate", rate);
  }

  /** Sets the weight by which an instantaneous or passive transition is drawn. */
  public TransitionBuilder weight(double weight) {
    return weight(phrases.number(weight));
  }

  /** Sets the weight to an expression. */
  public TransitionBuilder weight(String weight) {
    return clause("weight", weight);
  }

  /** Puts an instantaneous transition before those of a lower priority. The default is 0. */
  public TransitionBuilder priority(double priority) {
    return priority(phrases.number(priority));
  }

  /** Sets the priority to an expression. */
  public TransitionBuilder priority(String priority) {
    return clause("priority", priority);
  }

  /** Gives a variable a new value, which is computed from the state before the firing. */
  public TransitionBuilder assigns(String variable, String value) {
    assignments.add(phrases.assignment(variable, value));
    return this;
  }

  /** Adds one assignment for each number of a range, such as {@code j in 1..n}. */
  public TransitionBuilder assignsEach(String variable, String value, String range) {
    assignments.add("[" + phrases.assignment(variable, value) + " " + phrases.loop(range) + "]");
    return this;
  }

  /** Makes this stand for one transition for each number of a range, such as {@code j in 1..n}. */
  public TransitionBuilder forEach(String range) {
    loops.add(phrases.loop(range));
    return this;
  }

  String line() {
    List<String> parts = new ArrayList<>(clauses);
    if (!assignments.isEmpty()) {
      parts.add("do " + String.join(", ", assignments));
    }
    parts.addAll(loops);
    return parts.isEmpty() ? arrow : arrow + " : " + String.join(" ", parts);
  }

  private TransitionBuilder clause(String keyword, String expression) {
    clauses.add(keyword + " " + phrases.expression(expression));
    return this;
  }
}
