package org.macaw.composition;

import java.util.LinkedHashMap;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;

/** Shorthand for tests that write a model and solve it. */
final class Models {
  private Models() {}

  static Model model(String text, String... settings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : settings) {
      values.put(
          setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
    }
    return MacawLanguage.parse("test.macaw", text).model(values);
  }

  static Result exact(String text, String... settings) {
    return new ExactSolver().solve(model(text, settings), Options.defaults());
  }
}
