package org.macaw.automata.language;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.ModelException;

/** Shorthands for the tests of the language. In a text, {@code ¶} stands for a line end. */
final class Models {
  static final String SHOP =
      """
      param clients = [2, 1]
      param think = [3, 7]
      automaton Client[clients] {
        thinking -> waiting : request(self)! after think[self]
        waiting -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle -> busy(c) : start(c)!
        busy(c) -> idle : reply(c)! after 1
      }
      """;

  static final String TWO_KINDS =
      SHOP
          + """
      automaton Batch[night: 2] {
        resting -> waiting : request(self)! rate 1
        waiting -> resting : reply(self)?
      }
      """;

  static final String LIGHT = "automaton Light { on -> on : rate 1 }\n";

  private Models() {}

  static CheckedModel check(String text) {
    return check(text, Map.of());
  }

  static CheckedModel check(String text, Map<String, String> settings) {
    return CheckedModel.of(MacawLanguage.parse("m", text.replace('¶', '\n')).model(settings));
  }

  /** Returns the errors as {@code m:line:column: message}, or none if the model is fine. */
  static List<String> errors(String text) {
    try {
      check(text);
      return List.of();
    } catch (ModelException e) {
      return e.errors().stream().map(Object::toString).toList();
    }
  }

  static List<String> warnings(String text) {
    return check(text).warnings().stream().map(Object::toString).toList();
  }

  static List<String> keys(Model model) {
    return model.measureKeys().stream().map(Object::toString).toList();
  }

  static Transition transition(CheckedModel model, int automaton, int index) {
    return model.components().automata().get(automaton).transitions().get(index);
  }

  /** Returns the value of the first measure of a model whose measures read no statistic. */
  static double firstMeasure(CheckedModel model) {
    return MeasureEvaluator.values(model.measures(), new double[0])[0];
  }

  static double valueOf(String expression) {
    return firstMeasure(check(LIGHT + "measure x = " + expression));
  }
}
