package org.macaw.formats.internal.jmva;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.xml.Element;

/** What a file says of its classes and stations. */
record JmvaFile(
    List<Customers> classes,
    List<Centre> stations,
    List<Element> whatIfs,
    JmvaVariables variables,
    Optional<Element> program) {
  /**
   * A class.
   *
   * @param amount its population, or its arrival rate
   * @param reference the name of its reference station, or any other text
   */
  record Customers(
      String name,
      boolean open,
      double amount,
      String reference,
      double priority,
      Element origin) {}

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

    /** LQNS writes several servers as a load-dependent station with one time for each class. */
    boolean loadDependent() {
      return times.stream().anyMatch(own -> own.size() > 1);
    }

    boolean preempts() {
      return origin.name().equals("prsstation");
    }

    boolean hasPriorities() {
      return preempts() || origin.name().equals("holstation");
    }
  }

  static JmvaFile read(Element root) {
    if (!root.name().equals("model")) {
      throw root.error("expected a JMVA <model>, but found <" + root.name() + ">");
    }
    root.holdingOnly(
        "description", "parameters", "algParams", "whatIf", "solutions", "pragma", "lqx");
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
        parameters
            .child("stations")
            .holdingOnly("delaystation", "listation", "ldstation", "prsstation", "holstation");
    JmvaVariables variables = new JmvaVariables();
    return new JmvaFile(
        Streams.mapWithIndex(
                classes.stream(), (each, c) -> customers(each, index(c), references, variables))
            .toList(),
        Streams.mapWithIndex(
                listed(stations).stream(), (each, s) -> centre(each, index(s), names, variables))
            .toList(),
        root.children().stream().filter(child -> child.name().equals("whatIf")).toList(),
        variables,
        root.optional("lqx"));
  }

  /** Returns the index by which a parameter names the class or station at a position. */
  static String index(long position) {
    return "[" + (position + 1) + "]";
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
      Element element, String index, Map<String, String> references, JmvaVariables variables) {
    boolean open = element.name().equals("openclass");
    String amount = open ? "rate" : "population";
    element.holdingOnly().havingOnly("name", amount, "priority");

    String name = element.attribute("name");
    return new Customers(
        name,
        open,
        variables.number(element, element.attribute(amount), amount + index),
        references.getOrDefault(name, ""),
        element.number(element.attributes().getOrDefault("priority", "0")),
        element);
  }

  private static Centre centre(
      Element element, String index, Set<String> classes, JmvaVariables variables) {
    element.holdingOnly("servicetimes", "visits").havingOnly("name", "servers");
    Element times = element.child("servicetimes");
    if (element.name().equals("ldstation")) {
      times.holdingOnly("servicetimes", "servicetime");
    } else {
      times.holdingOnly("servicetime");
    }
    Element visits = element.child("visits").holdingOnly("visit");
    return new Centre(
        element.attribute("name"),
        variables.number(
            element, element.attributes().getOrDefault("servers", "1"), "servers" + index),
        Streams.mapWithIndex(
                byClass(times, classes).stream(),
                (each, c) ->
                    element.name().equals("ldstation") && each.text().indexOf(";") >= 0
                        ? each.numbers(each.text().toString())
                        : List.of(
                            variables.number(
                                each, each.text().toString(), "time" + index + index(c))))
            .toList(),
        Streams.mapWithIndex(
                byClass(visits, classes).stream(),
                (each, c) ->
                    variables.number(each, each.text().toString(), "visits" + index + index(c)))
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
        "population",
        row("population", Lists.transform(classes, each -> each.open() ? 0 : each.amount())));
    parameters.put(
        "rate", row("rate", Lists.transform(classes, each -> each.open() ? each.amount() : 0)));
    parameters.put(
        "time", table("time", each -> Lists.transform(each.times(), times -> times.get(0))));
    parameters.put("visits", table("visits", Centre::visits));
    parameters.put("servers", row("servers", Lists.transform(stations, Centre::servers)));
    return parameters;
  }

  private String row(String name, List<Double> numbers) {
    return array(numbers.size(), i -> variables.text(name + index(i), numbers.get(i)));
  }

  private String table(String name, Function<Centre, List<Double>> numbers) {
    return array(stations.size(), s -> row(name + index(s), numbers.apply(stations.get(s))));
  }

  private static String array(int size, IntFunction<String> text) {
    return IntStream.range(0, size).mapToObj(text).collect(Collectors.joining(", ", "[", "]"));
  }
}
