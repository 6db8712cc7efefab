package org.macaw.automata.internal.text;

import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/**
 * How large a model may be, in any format. Each is far above real use, and keeps a mistake from
 * costing minutes or all the memory. {@code docs/reference/limits.md} lists them for users.
 */
public final class Limits {
  /** The size of a file. */
  public static final int MEGABYTES = 16;

  /** The words and signs of a text. */
  public static final int TOKENS = 2_000_000;

  /** The elements of an XML document. */
  public static final int XML_ELEMENTS = 500_000;

  /** Brackets inside brackets, and likewise instances, imports and XML elements. */
  public static final int NESTING = 60;

  /** The operations on a path through an expression that reads the state. */
  public static final int DEPTH = 250;

  /** The terms of one expression or array, with all that it names written out. */
  public static final int TERMS = 1_000_000;

  /** The same for a whole model. */
  public static final int MODEL_TERMS = 5_000_000;

  /** The statements of a model, with every family and component written out. */
  public static final int STATEMENTS = 500_000;

  /** The numbers of a range. */
  public static final int RANGE = 100_000;

  /** The arguments of a state or an event. */
  public static final int ARGUMENTS = 32;

  /** The members of an automaton, and so the threads of a task and the cores of a processor. */
  public static final int MEMBERS = 10_000_000;

  /** The classes of an automaton. */
  public static final int CLASSES = 10_000;

  /** The jobs of a class of a network. */
  public static final int JOBS = 100_000_000;

  /** The activities on one path through a layered task's graph. */
  public static final int ACTIVITY_PATH = 200;

  /** The deterministic calls of one phase or activity to one entry. */
  public static final int FIXED_CALLS = 1_000_000;

  /** The errors that one run reports. */
  public static final int ERRORS = 100;

  private Limits() {}

  /** Returns the error for a text whose token at some place is one too many. */
  public static ModelException tooManyTokens(Location location) {
    return new ModelException(
        "the model is too long: it has more than " + TOKENS + " words and signs", location);
  }

  /** Returns the error for an expression that passes {@link #NESTING} at some place. */
  public static ModelException nestedTooDeeply(Location location) {
    return new ModelException(
        "this expression is nested too deeply; the limit is " + NESTING + " levels", location);
  }
}
