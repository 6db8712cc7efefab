package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;

/** Checks each formula once, so that all its uses share one expression. */
public final class FormulaChecker {
  private static final TermScope STATE = TermScope.CONSTANT.at(TermScope.Place.TRANSITION);

  private final Symbols symbols;
  private final List<Declaration.OfFormula> formulas = new ArrayList<>();

  /** Declares the formulas. */
  public FormulaChecker(ModelSyntax syntax, Symbols symbols) {
    this.symbols = symbols;
    for (Declaration.OfFormula formula : syntax.all(Declaration.OfFormula.class)) {
      if (symbols.declare(Symbols.Kind.FORMULA, formula.name())) {
        formulas.add(formula);
      }
    }
  }

  /** Gives them their values, once all that they may read is known. */
  public void define(TermChecker terms) {
    for (Declaration.OfFormula formula : formulas) {
      symbols.define(formula.name(), terms.value(formula.value(), STATE));
    }
  }
}
