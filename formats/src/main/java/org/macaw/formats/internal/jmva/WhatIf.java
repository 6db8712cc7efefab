package org.macaw.formats.internal.jmva;

import static org.macaw.formats.internal.jmva.JmvaFile.index;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.jmva.JmvaFile.Centre;
import org.macaw.formats.internal.jmva.JmvaFile.Customers;
import org.macaw.formats.internal.xml.Element;

/** A file's what-if analysis, as settings. Without a class, its values scale all classes. */
final class WhatIf {
  private static final int MOST_POINTS = 1_000_000;

  private final JmvaFile file;
  private final Element element;
  private final boolean allClasses;

  WhatIf(JmvaFile file, Element element) {
    this.file = file;
    this.element = element;
    allClasses = !element.attributes().containsKey("className");
  }

  /** Returns every combination of a file's analyses, of which LQNS writes one for each variable. */
  static List<Map<String, String>> combinations(JmvaFile file) {
    List<List<Map<String, String>>> all =
        file.whatIfs().stream().map(element -> new WhatIf(file, element).points()).toList();
    Set<String> varied = new HashSet<>();
    long size = 1;
    for (int i = 0; i < all.size(); i++) {
      size *= all.get(i).size();
      if (size > MOST_POINTS) {
        throw file.whatIfs()
            .get(i)
            .error("the what-ifs have more than a million combinations; use --vary");
      } else if (!all.get(i).get(0).keySet().stream().allMatch(varied::add)) {
        throw file.whatIfs().get(i).error("this what-if varies the same number as an earlier one");
      }
    }
    return all.isEmpty() ? List.of() : Lists.transform(Lists.cartesianProduct(all), WhatIf::merged);
  }

  private static Map<String, String> merged(List<Map<String, String>> parts) {
    Map<String, String> settings = new LinkedHashMap<>();
    parts.forEach(settings::putAll);
    return settings;
  }

  List<Map<String, String>> points() {
    element.holdingOnly().havingOnly("type", "values", "className", "stationName");
    boolean relative =
        element.attribute("type").equals("Population Mix")
            || (allClasses && !element.attribute("type").equals("Number of Servers"));
    if (relative && !file.variables().names().isEmpty()) {
      throw element.error("a what-if that scales the file's numbers cannot be used with variables");
    }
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
      case "Number of Servers" -> settings.put("servers" + index(station()), Wording.number(value));
      case "Service Time" -> time(station(), value, settings);
      case "Think Time" -> time(referenceStation(), value, settings);
      default -> throw element.error("a what-if of type '" + type + "' is not understood");
    }
    Map<String, String> named = new LinkedHashMap<>();
    settings.forEach(
        (place, number) -> named.put(file.variables().at(place).orElse(place), number));
    return named;
  }

  private int station() {
    return named("stationName", file.stations(), Centre::name);
  }

  private int referenceStation() {
    Customers customers = file.classes().get(named("className", file.classes(), Customers::name));
    int station = Lists.transform(file.stations(), Centre::name).indexOf(customers.reference());
    if (station < 0) {
      throw element.error("this what-if needs a class that has a reference station");
    }
    return station;
  }

  private void time(int station, double value, Map<String, String> settings) {
    settings.put(
        "time" + index(station) + index(named("className", file.classes(), Customers::name)),
        Wording.number(value));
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
    int s = station();
    Centre centre = file.stations().get(s);
    for (int c : classes()) {
      // LQNS lists the values of a variable, whatever the visits are.
      double visits =
          file.variables().at("time" + index(s) + index(c)).isPresent()
              ? 1
              : centre.visits().get(c);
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
}
