package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Fragments;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Setting;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/**
 * Gives every parameter its value: the declared one, or the one that a setting puts in its place.
 */
public final class ParameterChecker {
  private final Problems problems;
  private final Symbols symbols;
  private final List<Declaration.OfParameter> parameters = new ArrayList<>();
  private final Map<String, List<Setting>> settings = new HashMap<>();

  /** Declares the parameters. */
  public ParameterChecker(ModelSyntax syntax, Problems problems, Symbols symbols) {
    this.problems = problems;
    this.symbols = symbols;
    for (Declaration.OfParameter parameter : syntax.all(Declaration.OfParameter.class)) {
      if (symbols.declare(Symbols.Kind.PARAMETER, parameter.name())) {
        parameters.add(parameter);
      }
    }
  }

  public void define(Map<String, String> texts, TermChecker terms) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Entry<String, String> text : texts.entrySet()) {
      try {
        add(Fragments.setting(text.getKey(), text.getValue(), warnings));
      } catch (ModelException e) {
        e.errors().forEach(problems::error);
      }
    }
    for (Diagnostic warning : warnings) {
      problems.warn(warning);
    }
    for (Declaration.OfParameter parameter : parameters) {
      List<Setting> own = settings.getOrDefault(parameter.name().text(), List.of());
      boolean replaced = !own.isEmpty() && own.get(0).indexes().isEmpty();
      Value value = terms.value(parameter.value(), symbols.scope().liveIf(!replaced));
      for (Setting setting : own) {
        value = terms.bounded(replace(value, setting, 0, terms), setting.value().location());
      }
      symbols.define(parameter.name(), value);
    }
  }

  /**
   * Returns each number among the parameters of a model without errors, by the name that sets it.
   */
  public static Map<String, Double> numbers(ModelSyntax syntax, Symbols symbols) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Declaration.OfParameter parameter : syntax.all(Declaration.OfParameter.class)) {
      addNumbers(
          parameter.name().text(), symbols.resolve(parameter.name(), TermScope.CONSTANT), numbers);
    }
    return Collections.unmodifiableMap(numbers);
  }

  private static void addNumbers(String name, Value value, Map<String, Double> numbers) {
    if (value instanceof Value.Array array) {
      for (int i = 0; i < array.elements().size(); i++) {
        addNumbers(name + "[" + (i + 1) + "]", array.elements().get(i), numbers);
      }
    } else if (value instanceof Value.Scalar scalar && scalar.isConstant()) {
      numbers.put(name, scalar.constant());
    }
  }

  private void add(Setting setting) {
    String name = setting.parameter().text();
    if (symbols.kind(name) == Symbols.Kind.PARAMETER) {
      List<Setting> own = settings.computeIfAbsent(name, first -> new ArrayList<>());
      // The whole array is replaced before any of its elements, whatever the order given.
      own.add(setting);
      own.sort(Comparator.comparingInt(each -> each.indexes().size()));
      return;
    }
    List<String> known = parameters.stream().map(parameter -> parameter.name().text()).toList();
    String hint = NearestName.hint(name, known);
    String others = known.isEmpty() ? "; it has none" : "; it has " + String.join(", ", known);
    problems.error(
        new Diagnostic(
            "the model has no parameter '" + name + "'" + (hint.isEmpty() ? others : hint), null));
  }

  private Value replace(Value old, Setting setting, int level, TermChecker terms) {
    if (level == setting.indexes().size()) {
      return terms.value(setting.value(), TermScope.CONSTANT);
    }
    Term indexTerm = setting.indexes().get(level);
    Integer index = terms.integer(indexTerm, TermScope.CONSTANT, "the index");
    if (index == null || old instanceof Value.Invalid) {
      return Value.INVALID;
    }
    if (!(old instanceof Value.Array array)) {
      problems.error(indexTerm.location(), "expected an array, but this indexes a single number");
      return Value.INVALID;
    }
    List<Value> elements = new ArrayList<>(array.elements());
    if (!Requirement.picks(index, elements.size())) {
      problems.error(
          indexTerm.location(),
          Requirement.noSuchElement(setting.parameter().text(), elements.size(), index));
      return Value.INVALID;
    }
    elements.set(index - 1, replace(elements.get(index - 1), setting, level + 1, terms));
    return Value.Array.of(elements);
  }
}
