package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;

/** Checks each formula once, so that all its uses share one expression. */
public final class FormulaChecker {
  private record Definition(Symbols owner, Declaration.OfFormula formula, TermScope scope) {}

  private final List<Definition> definitions = new ArrayList<>();

  /** Declares the names of some formulas, and returns those whose names were free. */
  public List<Declaration.OfFormula> declare(ModelSyntax syntax, Symbols symbols) {
    List<Declaration.OfFormula> formulas = new ArrayList<>();
    for (Declaration.OfFormula formula : syntax.all(Declaration.OfFormula.class)) {
      if (symbols.declare(Symbols.Kind.FORMULA, formula.name())) {
        formulas.add(formula);
      }
    }
    return formulas;
  }

  /** Adds a formula that may read those added before. An argument is read in its user's scope. */
  public void add(Symbols owner, Declaration.OfFormula formula, TermScope scope) {
    definitions.add(new Definition(owner, formula, scope.at(TermScope.Place.TRANSITION)));
  }

  /** Gives them their values, once all that they may read is known. */
  public void define(TermChecker terms) {
    for (Definition each : definitions) {
      each.owner().define(each.formula().name(), terms.value(each.formula().value(), each.scope()));
    }
  }
}
