package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;

/** What the names, labels and queries in an expression stand for, at one place in the text. */
interface Scope {
  Typed name(String name, ParserRuleContext at);

  default Typed label(String name, ParserRuleContext at) {
    throw Places.error(at, "a label can be used only in a property");
  }

  default Typed query(QueryContext query) {
    throw Places.error(
        query,
        "a nested operator ('"
            + query.operator.getText()
            + "') is not supported; P, S and R stand at the top of a property");
  }

  default String renamed(String name) {
    return name;
  }
}
