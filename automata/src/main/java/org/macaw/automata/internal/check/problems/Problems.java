package org.macaw.automata.internal.check.problems;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Collects the errors and warnings of one check, and bounds its work. */
public final class Problems {
  /** A hint costs a pass over all names, so only the first messages get one. */
  private static final int MOST_HINTS = 50;

  private final ModelSyntax syntax;
  private final Map<String, Diagnostic> errors = new LinkedHashMap<>();
  private final Map<String, Diagnostic> warnings = new LinkedHashMap<>();
  private int hints;
  private long steps;
  private long statements;

  public Problems(ModelSyntax syntax) {
    this.syntax = syntax;
    syntax.errors().forEach(this::error);
    syntax.warnings().forEach(this::warn);
  }

  /** Keeps the first error at each place, since a term in a loop would repeat its own. */
  public void error(Diagnostic error) {
    errors.putIfAbsent(
        error.location() == null ? error.message() : error.location().toString(), error);
  }

  public void error(Location location, String message) {
    error(new Diagnostic(message, location));
  }

  /** Reports a missing declaration, unless a statement that could not be read mentions the name. */
  public void missing(Term.Name name, String message, Supplier<Collection<String>> known) {
    if (!mayBeUnread(name.text()) && !errors.containsKey(name.location().toString())) {
      error(name.location(), message + hint(name.text(), known));
    }
  }

  public boolean mayBeUnread(String name) {
    return !syntax.unreadNames().isEmpty()
        && syntax
            .unreadNames()
            .contains(Origin.withoutIndexes(name.substring(name.lastIndexOf('.') + 1)));
  }

  /** Tells whether every statement was read, so that no declaration can have been missed. */
  public boolean sawWholeText() {
    return syntax.errors().isEmpty();
  }

  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  public String hint(String name, Supplier<Collection<String>> known) {
    return hints++ < MOST_HINTS ? NearestName.hint(name, known.get()) : "";
  }

  /** Keeps one warning for all the members of a family. */
  public void warn(Diagnostic warning) {
    warnings.putIfAbsent(Origin.withoutIndexes(warning.toString()), warning);
  }

  public void warn(Location location, String message) {
    warn(new Diagnostic(message, location));
  }

  /** Counts work, and ends the check when loops and arrays have made too much of it. */
  public void spend(long work, Location location) {
    steps += work;
    if (steps > Limits.MODEL_TERMS) {
      throw tooLarge(Limits.MODEL_TERMS + " terms", location);
    }
  }

  /** Counts the statements that a family or an instance adds, before they are written out. */
  public void addStatements(long more, Location location) {
    statements += more;
    if (statements > Limits.STATEMENTS) {
      throw tooLarge(Limits.STATEMENTS + " statements", location);
    }
  }

  private ModelException tooLarge(String limit, Location location) {
    errors.put(
        "",
        new Diagnostic(
            "the model is too large: written out in full, it has more than " + limit, location));
    return failure();
  }

  public ModelException failure() {
    return new ModelException(sorted(errors.values()).stream().limit(Limits.ERRORS).toList());
  }

  public List<Diagnostic> warnings() {
    return sorted(warnings.values());
  }

  private List<Diagnostic> sorted(Collection<Diagnostic> diagnostics) {
    List<Diagnostic> sorted = new ArrayList<>(diagnostics);
    if (sorted.size() > 1) {
      sorted.sort(Comparator.comparingLong(this::position));
    }
    return List.copyOf(sorted);
  }

  /** What lies outside the file, such as a setting, comes first. */
  private long position(Diagnostic diagnostic) {
    Location at = diagnostic.location();
    while (at != null && at.instantiation() != null) {
      at = at.instantiation().location();
    }
    return at == null || !at.file().equals(syntax.name())
        ? 0
        : (long) at.line() << Integer.SIZE | at.column();
  }
}
