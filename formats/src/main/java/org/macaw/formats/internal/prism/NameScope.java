package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.formats.internal.grammar.PrismParser.FilterContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;

/** What the names, labels and queries in an expression stand for, at one place in the text. */
interface NameScope {
  TypedExpression name(String name, ParserRuleContext at);

  default TypedExpression label(String name, ParserRuleContext at) {
    throw SourceLocations.error(at, "a label can be used only in a property");
  }

  default TypedExpression query(QueryContext query) {
    throw SourceLocations.error(
        query, "the operator '" + query.operator.getText() + "' can be used only in a property");
  }

  default TypedExpression filter(FilterContext filter) {
    throw SourceLocations.error(filter, "a filter can be used only in a property");
  }

  /** Returns the refusal of an operator on paths that is not the whole of what P or R asks. */
  default RuntimeException misplaced(ParserRuleContext operator) {
    return SourceLocations.error(
        operator, "X, F, G, U and W are operators on paths, which can be used only in a property");
  }

  default String renamed(String name) {
    return name;
  }
}
