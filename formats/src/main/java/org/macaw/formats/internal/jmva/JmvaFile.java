package org.macaw.formats.internal.jmva;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.xml.Element;

/** What a file says of its classes and stations. */
record JmvaFile(List<Customers> classes, List<Centre> stations, Optional<Element> whatIf) {
  /**
   * A class.
   *
   * @param amount its population, or its arrival rate
   * @param reference the name of its reference station, or any other text
   */
  record Customers(String name, boolean open, double amount, String reference, Element origin) {}

  /**
   * A station.
   *
   * @param times by class, the service times with 1, 2, ... jobs present
   */
  record Centre(
      String name, double servers, List<List<Double>> times, List<Double> visits, Element origin) {
    boolean delay() {
      return origin.name().equals("delaystation");
    }

    boolean loadDependent() {
      return origin.name().equals("ldstation");
    }
  }

  static JmvaFile read(Element root) {
    if (!root.name().equals("model")) {
      throw root.error("expected a JMVA <model>, but found <" + root.name() + ">");
    }
    root.holdingOnly("description", "parameters", "algParams", "whatIf", "solutions");
    Element parameters =
        root.child("parameters").holdingOnly("classes", "stations", "ReferenceStation");
    List<Element> classes =
        listed(parameters.child("classes").holdingOnly("closedclass", "openclass"));
    ImmutableSet<String> names =
        classes.stream().map(each -> each.attribute("name")).collect(ImmutableSet.toImmutableSet());
    Map<String, String> references = new HashMap<>();
    for (Element each :
        parameters
            .optional("ReferenceStation")
            .map(all -> all.holdingOnly("Class").children())
            .orElse(List.of())) {
      references.put(each.attribute("name"), each.attribute("refStation"));
    }
    Element stations =
        parameters.child("stations").holdingOnly("delaystation", "listation", "ldstation");
    return new JmvaFile(
        classes.stream().map(each -> customers(each, classes.get(0), references)).toList(),
        listed(stations).stream().map(each -> centre(each, names)).toList(),
        root.optional("whatIf"));
  }

  private static List<Element> listed(Element list) {
    String number = list.attributes().get("number");
    if (list.children().isEmpty()) {
      throw list.error("<" + list.name() + "> is empty");
    } else if (number != null && list.number(number) != list.children().size()) {
      throw list.error(
          "<" + list.name() + "> announces " + number + ", but holds " + list.children().size());
    }
    Set<String> names = new HashSet<>();
    for (Element each : list.children()) {
      if (!names.add(each.attribute("name"))) {
        throw each.error("two " + list.name() + " are called '" + each.attribute("name") + "'");
      }
    }
    return list.children();
  }

  private static Customers customers(
      Element element, Element first, Map<String, String> references) {
    boolean open = element.name().equals("openclass");
    String amount = open ? "rate" : "population";
    element.holdingOnly().havingOnly("name", amount, "priority");
    if (priority(element) != priority(first)) {
      throw element.error("classes with different priorities are not supported");
    }
    String name = element.attribute("name");
    return new Customers(
        name,
        open,
        element.number(element.attribute(amount)),
        references.getOrDefault(name, ""),
        element);
  }

  private static double priority(Element element) {
    return element.number(element.attributes().getOrDefault("priority", "0"));
  }

  private static Centre centre(Element element, Set<String> classes) {
    element.holdingOnly("servicetimes", "visits").havingOnly("name", "servers");
    boolean loadDependent = element.name().equals("ldstation");
    Element times =
        element.child("servicetimes").holdingOnly(loadDependent ? "servicetimes" : "servicetime");
    return new Centre(
        element.attribute("name"),
        element.number(element.attributes().getOrDefault("servers", "1")),
        byClass(times, classes).stream()
            .map(
                each ->
                    loadDependent
                        ? each.numbers(each.text().toString())
                        : List.of(each.number(each.text().toString())))
            .toList(),
        byClass(element.child("visits").holdingOnly("visit"), classes).stream()
            .map(each -> each.number(each.text().toString()))
            .toList(),
        element);
  }

  private static List<Element> byClass(Element list, Set<String> classes) {
    Map<String, Element> found = new HashMap<>();
    for (Element each : list.children()) {
      each.holdingOnly().havingOnly("customerclass");
      String name = each.attribute("customerclass");
      if (!classes.contains(name)) {
        throw each.error("unknown class '" + name + "'" + NearestName.hint(name, classes));
      } else if (found.put(name, each) != null) {
        throw each.error("class '" + name + "' is given twice");
      }
    }
    List<Element> ordered = new ArrayList<>();
    for (String name : classes) {
      Element value = found.get(name);
      if (value == null) {
        throw list.error("<" + list.name() + "> has no value for class '" + name + "'");
      }
      ordered.add(value);
    }
    return ordered;
  }

  /** Returns the text of each parameter's value. Arrays run over stations, and then classes. */
  Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put(
        "population", array(classes, each -> Wording.number(each.open() ? 0 : each.amount())));
    parameters.put("rate", array(classes, each -> Wording.number(each.open() ? each.amount() : 0)));
    parameters.put(
        "time",
        array(stations, each -> array(each.times(), times -> Wording.number(times.get(0)))));
    parameters.put("visits", array(stations, each -> array(each.visits(), Wording::number)));
    parameters.put("servers", array(stations, each -> Wording.number(each.servers())));
    return parameters;
  }

  private static <T> String array(List<T> elements, Function<T, String> text) {
    return elements.stream().map(text).collect(Collectors.joining(", ", "[", "]"));
  }
}
