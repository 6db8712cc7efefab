package org.macaw.formats.internal.lqn.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.variables.Assignments;
import org.macaw.formats.internal.lqn.variables.VariableField;
import org.macaw.formats.internal.xml.Element;

/** Takes the variables of SPEX and LQX out of an {@code .lqnx} file, which leaves plain numbers. */
final class LqnxVariables {
  private static final Set<String> SCRIPTS =
      Set.of("parameters", "lqx", "results-collection", "convergence-collection");

  /** The attributes that hold words, or numbers that the model does not use. */
  private static final Set<String> PLAIN =
      Set.of(
          "name",
          "dest",
          "source",
          "end",
          "bound-to-entry",
          "comment",
          "description",
          "quantum",
          "max-service-time");

  private LqnxVariables() {}

  static void readScripts(Element element, Assignments assignments) {
    String text = element.text().toString();
    switch (element.name()) {
      case "parameters" -> assignments.readSpex(text, element.location(), false);
      case "lqx" -> assignments.readLqx(text, element.location());
      case "results-collection", "result-observe" -> assignments.observed(element.location());
      case "convergence-collection" -> assignments.converges(element.location());
      default -> {}
    }
  }

  /** Returns a document without its scripts, and with the value of each variable in its place. */
  static Element substitute(Element root, VariableField.Values values) {
    List<Element> children =
        root.children().stream()
            .filter(child -> !SCRIPTS.contains(child.name()))
            .map(child -> child.name().equals("solver-params") ? child : withNumbers(child, values))
            .toList();
    return new Element(root.name(), root.attributes(), children, root.text(), root.location());
  }

  private static Element withNumbers(Element element, VariableField.Values values) {
    if (element.name().startsWith("result-")) {
      return element;
    }
    Map<String, String> attributes = new LinkedHashMap<>(element.attributes());
    attributes.replaceAll(
        (name, text) -> {
          if (PLAIN.contains(name) || !text.contains("$")) {
            return text;
          }
          double value = values.of(new VariableField(text.strip(), element.location()));
          return Double.isInfinite(value) ? "inf" : Wording.number(value);
        });
    List<Element> children =
        element.children().stream().map(child -> withNumbers(child, values)).toList();
    return new Element(element.name(), attributes, children, element.text(), element.location());
  }
}
