package org.macaw.formats.internal.lqn.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.xml.Element;

/** Reads the attributes and children of {@code .lqnx} elements, and refuses what is unsupported. */
final class LqnxElements {
  private static final Map<String, String> UNSUPPORTED =
      Map.ofEntries(
          Map.entry("run-control", "run control"),
          Map.entry("slot", "a slot for a submodel"),
          Map.entry("call-list", "a call list"),
          Map.entry("entry-activity-graph", "an activity graph inside an entry"));

  /** Requests for output, which like the stored results say nothing about the model. */
  private static final Set<String> OUTPUT = Set.of("service-time-distribution", "plot-control");

  private LqnxElements() {}

  /** Returns an element without its stored results. It may hold only the named children. */
  static Element holding(Element element, String... names) {
    List<Element> children = new ArrayList<>();
    for (Element child : element.children()) {
      String feature = UNSUPPORTED.get(child.name());
      if (feature != null) {
        throw child.error(feature + " (<" + child.name() + ">) is not supported");
      } else if (!child.name().startsWith("result-") && !OUTPUT.contains(child.name())) {
        children.add(child);
      }
    }
    return new Element(
            element.name(), element.attributes(), children, element.text(), element.location())
        .holdingOnly(names);
  }

  static List<Element> all(Element element, String name) {
    return element.children().stream().filter(child -> child.name().equals(name)).toList();
  }

  static LayeredNetwork.Name name(Element element, String attribute) {
    return new LayeredNetwork.Name(element.attribute(attribute), element.location());
  }

  static double number(Element element, String attribute) {
    return element.number(element.attribute(attribute));
  }

  static double number(Element element, String attribute, double usual) {
    return element.attributes().containsKey(attribute) ? number(element, attribute) : usual;
  }

  /** Returns one of the supported words. The first is the default. */
  static String word(Element element, String attribute, String... supported) {
    String written = element.attributes().getOrDefault(attribute, supported[0]).strip();
    return Stream.of(supported)
        .filter(written::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                element.error(
                    "%s=\"%s\" is not supported in <%s>, only %s"
                        .formatted(
                            attribute, written, element.name(), String.join(", ", supported))));
  }
}
