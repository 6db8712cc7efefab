package org.macaw.formats.internal.jmva;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.jmva.JmvaFile.Centre;
import org.macaw.formats.internal.jmva.JmvaFile.Customers;
import org.macaw.formats.internal.xml.Element;

/** A file's what-if analysis, as settings. Without a class, its values scale all classes. */
final class WhatIf {
  private final JmvaFile file;
  private final Element element;
  private final boolean allClasses;

  WhatIf(JmvaFile file, Element element) {
    this.file = file;
    this.element = element;
    allClasses = !element.attributes().containsKey("className");
  }

  List<Map<String, String>> points() {
    element.holdingOnly().havingOnly("type", "values", "className", "stationName");
    return element.numbers(element.attribute("values")).stream().map(this::point).toList();
  }

  private Map<String, String> point(double value) {
    String type = element.attribute("type");
    Map<String, String> settings = new LinkedHashMap<>();
    switch (type) {
      case "Number of Customers", "Customer Numbers" -> amounts(false, value, settings);
      case "Arrival Rates" -> amounts(true, value, settings);
      case "Population Mix" -> mix(value, settings);
      case "Service Demands" -> demands(value, settings);
      default -> throw element.error("a what-if of type '" + type + "' is not understood");
    }
    return settings;
  }

  private void amounts(boolean open, double value, Map<String, String> settings) {
    for (int c : classes()) {
      Customers customers = file.classes().get(c);
      if (customers.open() == open) {
        settings.put(
            (open ? "rate" : "population") + index(c),
            Wording.number(allClasses ? value * customers.amount() : value));
      }
    }
    if (settings.isEmpty()) {
      throw element.error("this what-if needs " + (open ? "an open" : "a closed") + " class");
    }
  }

  private void mix(double share, Map<String, String> settings) {
    int chosen = named("className", file.classes(), Customers::name);
    int[] closed =
        IntStream.range(0, file.classes().size())
            .filter(c -> !file.classes().get(c).open())
            .toArray();
    if (closed.length != 2 || file.classes().get(chosen).open() || share > 1) {
      throw element.error(
          "a population mix needs two closed classes, and shares from 0 to 1 for one of them");
    }
    double total = Arrays.stream(closed).mapToDouble(c -> file.classes().get(c).amount()).sum();
    long own = Math.round(share * total);
    for (int c : closed) {
      settings.put("population" + index(c), Wording.number(c == chosen ? own : total - own));
    }
  }

  private void demands(double value, Map<String, String> settings) {
    int s = named("stationName", file.stations(), Centre::name);
    Centre centre = file.stations().get(s);
    for (int c : classes()) {
      double visits = centre.visits().get(c);
      if (!allClasses && (visits == 0 || centre.loadDependent())) {
        throw element.error(
            "this what-if needs a station that the class visits and that is not load-dependent");
      }
      settings.put(
          "time" + index(s) + index(c),
          Wording.number(allClasses ? value * centre.times().get(c).get(0) : value / visits));
    }
  }

  private int[] classes() {
    return allClasses
        ? IntStream.range(0, file.classes().size()).toArray()
        : new int[] {named("className", file.classes(), Customers::name)};
  }

  private <T> int named(String attribute, List<T> all, Function<T, String> nameOf) {
    String name = element.attribute(attribute);
    List<String> names = all.stream().map(nameOf).toList();
    if (!names.contains(name)) {
      throw element.error(
          "unknown " + attribute + " '" + name + "'" + NearestName.hint(name, names));
    }
    return names.indexOf(name);
  }

  private static String index(int position) {
    return "[" + (position + 1) + "]";
  }
}
