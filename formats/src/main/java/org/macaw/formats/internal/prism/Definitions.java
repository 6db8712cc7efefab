package org.macaw.formats.internal.prism;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;

/** Works out named things when they are first used, and finds those that depend on themselves. */
final class Definitions {
  private final Map<String, TypedExpression> known = new HashMap<>();
  private final Set<String> begun = new HashSet<>();

  TypedExpression get(String name, ParserRuleContext use, Supplier<TypedExpression> definition) {
    TypedExpression value = known.get(name);
    if (value == null) {
      if (!begun.add(name)) {
        throw SourceLocations.error(use, "'" + name + "' is defined in terms of itself");
      }
      value = definition.get();
      known.put(name, value);
    }
    return value;
  }
}
