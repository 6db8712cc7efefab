package org.macaw.automata.internal.check.goals;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Observables;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TermPath;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.MeasureKey;

/** The parameters and measures of one setting, by the names, indexes and dots that lead to them. */
final class NameTree implements Observables {
  private static final Pattern WORD = Pattern.compile("\\d+|[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern PATH = Pattern.compile("[\\p{L}_](?:[\\p{L}\\p{N}_.]|\\[-?\\d+])*+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");
  private static final Splitter STEPS = Splitter.on(CharMatcher.anyOf("[].")).omitEmptyStrings();

  /** The measures that have been read, in the order of their leaves. */
  final List<MeasureKey> read = new ArrayList<>();

  private final Node root = new Node();
  private final Problems problems;
  private final TermChecker terms;

  private static final class Node {
    final Map<String, Node> children = new LinkedHashMap<>();
    final List<Supplier<Value>> meanings = new ArrayList<>();
    boolean indexed;
  }

  NameTree(
      Problems problems,
      TermChecker terms,
      Map<String, Double> parameters,
      List<MeasureKey> measures) {
    this.problems = problems;
    this.terms = terms;
    parameters.forEach((name, value) -> add(name, () -> Value.Scalar.of(value)));
    measures.forEach(key -> add(spelling(key), () -> leaf(key)));
  }

  /**
   * Returns a key as the language can read it: each label in brackets, and only word characters.
   */
  static String spelling(MeasureKey key) {
    return (PATH.matcher(key.name()).matches() ? key.name() : word(key.name()))
        + key.index().stream()
            .map(label -> "[" + (NUMBER.matcher(label).matches() ? label : word(label)) + "]")
            .collect(Collectors.joining());
  }

  @Override
  public @Nullable Value named(Term term, TermScope scope) {
    TermPath path = TermPath.of(term);
    if (path == null || scope.local(path.head().text()) != null) {
      return null;
    }
    Term.Name head = path.head();
    Node node = root.children.get(head.text());
    if (node != null) {
      return follow(node, head.text(), path.steps(), term, scope);
    } else if (head.text().equals(Symbols.INFINITY)) {
      return null;
    }
    return invalid(
        head, "no parameter or measure is called " + head.quoted() + choices(head.text(), root));
  }

  @Override
  public Value field(Term.Field field, TermScope scope) {
    return invalid(field, "only the name of an instance can stand before a dot");
  }

  // The functions that would ask for the rest are refused outside a model's own measures.

  @Override
  public Value count(Term subject, TermScope scope) {
    return Value.INVALID;
  }

  @Override
  public Value rate(Term subject, TermScope scope, Function<Statistic, Value> valueOf) {
    return Value.INVALID;
  }

  @Override
  public @Nullable Time time(List<Term> subjects, TermScope scope) {
    return null;
  }

  @Override
  public List<ClassInfo> classes(Term owner, TermScope scope) {
    return List.of();
  }

  private static String word(String text) {
    return WORD.matcher(text).matches() ? text : "_" + text.replaceAll("[^\\p{L}\\p{N}]", "_");
  }

  private void add(String name, Supplier<Value> meaning) {
    Node node = root;
    int end = 0;
    for (String step : STEPS.split(name)) {
      int start = name.indexOf(step, end);
      node.indexed |= start > 0 && name.charAt(start - 1) == '[';
      end = start + step.length();
      node = node.children.computeIfAbsent(step, key -> new Node());
    }
    node.meanings.add(meaning);
  }

  private Value leaf(MeasureKey key) {
    read.add(key);
    return Value.Scalar.of(new Expression.MeasureValue(read.size() - 1), List.of());
  }

  private Value follow(Node node, String name, List<Term> steps, Term whole, TermScope scope) {
    if (steps.isEmpty() && node.meanings.size() > 1) {
      return invalid(whole, "'" + name + "' names more than one parameter or measure; rename one");
    } else if (steps.isEmpty() && !node.meanings.isEmpty()) {
      return node.meanings.get(0).get();
    } else if (node.indexed && (steps.isEmpty() || steps.get(0) instanceof Term.Field)) {
      List<Value> elements = new ArrayList<>();
      node.children.forEach(
          (label, child) ->
              elements.add(follow(child, name + "[" + label + "]", steps, whole, scope)));
      return Value.Array.of(elements);
    } else if (steps.isEmpty()) {
      return invalid(
          whole, "'" + name + "' needs a dot and one of its measures" + choices("", node));
    }
    String step = step(node, steps.get(0), scope);
    if (step == null) {
      return Value.INVALID;
    }
    String longer = name + (steps.get(0) instanceof Term.Field ? "." + step : "[" + step + "]");
    Node child = node.children.get(step);
    if (child == null) {
      terms.badValue(whole.location(), scope, "there is no " + longer + choices(step, node));
      return Value.INVALID;
    }
    return follow(child, longer, steps.subList(1, steps.size()), whole, scope);
  }

  /** Returns the label that a step names. A number picks among named classes by their order. */
  private @Nullable String step(Node node, Term step, TermScope scope) {
    if (step instanceof Term.Field field) {
      return field.name().text();
    }
    Term index = ((Term.Index) step).index();
    if (index instanceof Term.Name label
        && scope.local(label.text()) == null
        && (node.children.containsKey(label.text()) || !root.children.containsKey(label.text()))) {
      return label.text();
    }
    Integer number = terms.integer(index, scope, "the index");
    if (number == null) {
      return null;
    }
    boolean byOrder =
        node.indexed
            && number > 0
            && node.children.keySet().stream().noneMatch(NUMBER.asMatchPredicate());
    return byOrder
        ? Iterables.get(node.children.keySet(), number - 1, number.toString())
        : number.toString();
  }

  private static String choices(String wanted, Node node) {
    List<String> names = List.copyOf(node.children.keySet());
    String hint = NearestName.hint(wanted, names);
    return !hint.isEmpty() || names.isEmpty() ? hint : "; the choices are " + Wording.some(names);
  }

  private Value invalid(Term term, String message) {
    problems.error(term.location(), message);
    return Value.INVALID;
  }
}
