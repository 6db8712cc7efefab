package org.macaw.automata.internal.check.terms;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.syntax.Term.Name;

/** The names that stand for values: parameters, formulas, variables, classes and measures. */
public final class Symbols {
  public static final String SELF = "self";
  public static final String INFINITY = "inf";

  /** What a name was declared as. */
  public enum Kind {
    PARAMETER,
    FORMULA,
    VARIABLE,
    CLASS;

    public String noun() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Symbol(Kind kind, Name declaration) {}

  private final Problems problems;
  private final Map<String, Symbol> declared = new LinkedHashMap<>();
  private final Map<String, Value> values = new HashMap<>();
  private final Set<String> sharedClasses = new HashSet<>();
  private final Set<String> ambiguousClasses = new HashSet<>();
  private final Set<String> measureNames = new HashSet<>();
  private final Map<String, Value> measures = new LinkedHashMap<>();
  private final Map<String, String> variableOwners = new HashMap<>();

  private final Set<String> arguments = new HashSet<>();
  private final String prefix;

  public Symbols(Problems problems) {
    this(problems, "");
  }

  /** Takes what stands before an instance's names in the checked model, such as {@code "Db."}. */
  public Symbols(Problems problems, String prefix) {
    this.problems = problems;
    this.prefix = prefix;
  }

  String prefix() {
    return prefix;
  }

  /** Returns the scope of a constant at the top of the model or the instance. */
  public TermScope scope() {
    return TermScope.CONSTANT.inside(this);
  }

  /** Notes that a parameter is a component's, so that one number may stand for a whole array. */
  public void markArgument(Name name) {
    arguments.add(name.text());
  }

  boolean isArgument(String name) {
    return arguments.contains(name);
  }

  /** Declares a top-level name, and tells whether it was free. */
  public boolean declare(Kind kind, Name name) {
    boolean free = requireFree(name);
    if (free) {
      declared.put(name.text(), new Symbol(kind, name));
    }
    return free;
  }

  /** Declares the name of a class. Several automata may have a class of that name. */
  public void declareClass(Name name, int automaton, int number) {
    if (kind(name.text()) != Kind.CLASS) {
      if (declare(Kind.CLASS, name)) {
        define(name, Scalar.classOf(automaton, number));
      }
    } else if (values.get(name.text()) instanceof Scalar other && other.constant() == number) {
      define(name, Scalar.of(number));
      sharedClasses.add(name.text());
    } else {
      ambiguousClasses.add(name.text());
    }
  }

  /** Gives a class the number of its automaton, which the families before that decide. */
  public void placeClass(Name name, int automaton, int number) {
    if (kind(name.text()) == Kind.CLASS && !sharedClasses.contains(name.text())) {
      define(name, Scalar.classOf(automaton, number));
    }
  }

  /** Declares a variable of an automaton's members, and tells whether its name was free. */
  public boolean declareOwnVariable(Name name, String automaton) {
    variableOwners.putIfAbsent(name.text(), automaton);
    return requireFree(name);
  }

  /** Declares a measure, and tells whether it is the first of its name. */
  boolean declareMeasure(Name name) {
    boolean first = measureNames.add(name.text());
    if (!first) {
      problems.error(name.location(), "there is already a measure called " + name.quoted());
    }
    return first;
  }

  public void define(Name name, Value value) {
    values.put(name.text(), value);
  }

  boolean isMeasure(String name) {
    return measures.containsKey(name);
  }

  void defineMeasure(Name name, Value value) {
    measures.put(name.text(), value);
  }

  public @Nullable Kind kind(String name) {
    Symbol symbol = declared.get(name);
    return symbol == null ? null : symbol.kind();
  }

  public List<String> names(Kind kind) {
    return declared.keySet().stream().filter(name -> kind(name) == kind).toList();
  }

  private boolean requireFree(Name name) {
    Symbol other = declared.get(name.text());
    if (other != null) {
      problems.error(
          name.location(),
          name.quoted()
              + " is already the name of a "
              + other.kind().noun()
              + ", on line "
              + other.declaration().location().line());
    } else if (name.text().equals(SELF)) {
      problems.error(
          name.location(),
          "'self' stands for the member that takes a transition; choose another name");
    }
    return other == null && !name.text().equals(SELF);
  }

  /** Returns what a name stands for, or reports why it cannot be used here. */
  public Value resolve(Name name, TermScope scope) {
    Value local = scope.local(name.text());
    if (local != null) {
      return local;
    }
    Value own = scope.ownVariables().get(name.text());
    if (own != null) {
      return own;
    }
    Kind kind = kind(name.text());
    Value measure = scope.place() == TermScope.Place.FORMULA ? measures.get(name.text()) : null;
    if (measure != null) {
      return kind == null || kind == Kind.VARIABLE
          ? measure
          : invalid(
              name,
              name.quoted() + " is both a " + kind.noun() + " and a measure; rename one of them");
    }
    return kind == null ? unknown(name, scope) : declaredValue(name, kind, scope);
  }

  private Value declaredValue(Name name, Kind kind, TermScope scope) {
    Value value = values.get(name.text());
    if ((kind == Kind.VARIABLE || kind == Kind.FORMULA) && !scope.readsState()) {
      return invalid(name, scope.whyNoState("the " + kind.noun() + " " + name.quoted()));
    } else if (ambiguousClasses.contains(name.text())) {
      return invalid(
          name,
          name.quoted()
              + " names classes with different numbers in several automata; write it with its automaton, as in A["
              + name.text()
              + "]");
    }
    return value != null
        ? value
        : invalid(
            name,
            "the "
                + kind.noun()
                + " "
                + name.quoted()
                + " is not defined yet; a "
                + kind.noun()
                + " may use only those above it");
  }

  private Value unknown(Name name, TermScope scope) {
    String owner = variableOwners.get(name.text());
    if (name.text().equals(SELF)) {
      return invalid(name, "'self' has a meaning only in a transition");
    } else if (measureNames.contains(name.text()) && scope.place() == TermScope.Place.FORMULA) {
      return invalid(
          name,
          "the measure "
              + name.quoted()
              + " is not defined yet; a measure may use only those above it");
    } else if (owner != null) {
      return invalid(
          name,
          name.quoted()
              + " is a variable of the members of '"
              + owner
              + "', and only their transitions read it by that name; a measure writes "
              + owner
              + "."
              + name.text());
    } else if (measureNames.contains(name.text())) {
      return invalid(
          name,
          name.quoted() + " is a measure, which only the arithmetic of a later measure can use");
    } else if (name.text().equals(INFINITY)) {
      return Scalar.of(Double.POSITIVE_INFINITY);
    }
    problems.missing(name, "unknown name " + name.quoted(), () -> visibleNames(scope));
    return Value.INVALID;
  }

  private Value invalid(Name name, String message) {
    problems.error(name.location(), message);
    return Value.INVALID;
  }

  /** Returns the names that a term could have meant. */
  List<String> visibleNames(TermScope scope) {
    List<String> names = scope.localNames();
    names.addAll(scope.ownVariables().keySet());
    names.addAll(declared.keySet());
    if (scope.place() == TermScope.Place.FORMULA) {
      names.addAll(measures.keySet());
    }
    return names;
  }
}
