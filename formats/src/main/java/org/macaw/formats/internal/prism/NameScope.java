package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;

/** What the names, labels and queries in an expression stand for, at one place in the text. */
interface NameScope {
  TypedExpression name(String name, ParserRuleContext at);

  default TypedExpression label(String name, ParserRuleContext at) {
    throw SourceLocations.error(at, "a label can be used only in a property");
  }

  default TypedExpression query(QueryContext query) {
    throw SourceLocations.error(
        query,
        "a nested operator ('"
            + query.operator.getText()
            + "') is not supported; P, S and R stand at the top of a property");
  }

  default String renamed(String name) {
    return name;
  }
}
