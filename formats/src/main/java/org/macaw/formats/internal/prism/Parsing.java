package org.macaw.formats.internal.prism;

import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.grammar.PrismParser;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.ModelContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertiesContext;

/** Parses a text, and stops at its first error. */
public final class Parsing extends PrismParser {
  /** A chain of choices nests without brackets. */
  private static final int DEEPEST = Limits.DEPTH + 2 * Limits.NESTING;

  private int depth;

  private Parsing(CommonTokenStream tokens) {
    super(tokens);
    removeErrorListeners();
    setErrorHandler(new BailErrorStrategy());
    getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  /** Parses a model, which must say that it is a CTMC. */
  public static ModelContext model(String file, String text) {
    ModelContext model = parse(file, text, PrismParser::model);
    if (model.module().isEmpty()) {
      throw SourceLocations.error(model, "the model has no module");
    }
    if (model.CTMC().isEmpty()) {
      throw SourceLocations.error(
          model, "a model without the keyword 'ctmc' is an MDP, which is not supported");
    }
    return model;
  }

  /** Parses properties, with their constants and labels. */
  public static PropertiesContext properties(String file, String text) {
    return parse(file, text, PrismParser::properties);
  }

  static ExpressionContext setting(String constant, String text) {
    return parse("the setting of " + constant, text, PrismParser::setting).expression();
  }

  private static <T> T parse(String file, String text, Function<PrismParser, T> rule) {
    CommonTokenStream tokens = Lexing.tokens(file, text);
    SyntaxErrors.refuseUnsupportedWords(tokens.getTokens());
    try {
      return rule.apply(new Parsing(tokens));
    } catch (ParseCancellationException e) {
      if (e.getCause() instanceof RecognitionException cause) {
        throw SyntaxErrors.explain(tokens.getTokens(), cause);
      }
      throw e;
    }
  }

  @Override
  public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
    if (++depth > DEEPEST) {
      throw new ModelException(
          "this expression is nested too deeply", SourceLocations.of(getCurrentToken()));
    }
    super.enterRecursionRule(context, state, rule, precedence);
  }

  @Override
  public void unrollRecursionContexts(ParserRuleContext parent) {
    depth--;
    super.unrollRecursionContexts(parent);
  }
}
