package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.problem.Diagnostic;

/** A property is right in PRISM's language, but asks for what Macaw does not give. */
final class UnsupportedProperty extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Diagnostic diagnostic;

  UnsupportedProperty(ParserRuleContext syntax, String message) {
    super(message);
    diagnostic = new Diagnostic(message, SourceLocations.of(syntax));
  }

  static UnsupportedProperty ltl(ParserRuleContext syntax) {
    return new UnsupportedProperty(
        syntax, "an LTL formula is not supported; P takes one X, F, G, U, W or R, and R one F");
  }
}
