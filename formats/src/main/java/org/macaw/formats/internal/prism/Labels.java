package org.macaw.formats.internal.prism;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.grammar.PrismParser.LabelContext;

/** The scope of conditions on a state in a property: the model's names, and labels. */
final class Labels implements NameScope {
  private static final List<String> BUILT_IN = List.of("init", "deadlock");

  private final Map<String, LabelContext> declared = new LinkedHashMap<>();
  private final Definitions values = new Definitions();
  private final NameScope model;
  private final Terms terms;
  private final Expression initial;
  private final Commands commands;

  Labels(NameScope model, Terms terms, Expression initial, Commands commands) {
    this.model = model;
    this.terms = terms;
    this.initial = initial;
    this.commands = commands;
  }

  void declare(LabelContext label) {
    String name = SourceLocations.unquoted(label.QUOTED());
    if (has(name)) {
      throw SourceLocations.error(label, "there is already a label \"" + name + "\"");
    }
    declared.put(name, label);
  }

  boolean has(String name) {
    return declared.containsKey(name) || BUILT_IN.contains(name);
  }

  @Override
  public TypedExpression name(String name, ParserRuleContext at) {
    return model.name(name, at);
  }

  @Override
  public TypedExpression label(String name, ParserRuleContext at) {
    LabelContext label = declared.get(name);
    if (label != null) {
      return values.get(
          name, at, () -> terms.lower(label.expression(), this).as(Type.BOOL, label.expression()));
    }
    return switch (name) {
      case "init" -> TypedExpression.leaf(Type.BOOL, initial);
      case "deadlock" -> TypedExpression.leaf(Type.BOOL, commands.deadlock());
      default ->
          throw SourceLocations.error(
              at,
              "no label is called \"" + name + "\"" + NearestName.hint(name, declared.keySet()));
    };
  }
}
