package org.macaw.formats.internal.jmva;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.xml.Element;
import org.macaw.formats.internal.xml.XmlParser;

/** A JMVA file whose quantities can still be set. */
public final class JmvaSource implements ModelSource {
  private final String name;
  private final JmvaFile file;
  private final List<Percentile> percentiles;

  /** Reads the text of a file, or throws a {@link ModelException}. */
  public JmvaSource(String name, String text) {
    this(name, JmvaFile.read(XmlParser.parse(name, text)), List.of());
  }

  private JmvaSource(String name, JmvaFile file, List<Percentile> percentiles) {
    this.name = name;
    this.file = file;
    this.percentiles = percentiles;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> parameters() {
    return List.copyOf(Sets.union(file.variables().names(), file.parameters().keySet()));
  }

  @Override
  public Model model(Map<String, String> settings) {
    Map<String, String> declared = new LinkedHashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    file.program()
        .ifPresent(
            program ->
                warnings.add(new Diagnostic("the LQX program is not run", program.location())));
    for (String variable : file.variables().names()) {
      declared.put(variable, settings.containsKey(variable) ? "0" : firstValue(variable, warnings));
    }
    declared.putAll(file.parameters());
    ParameterValues values = new ParameterValues(name, declared, settings);
    return new JmvaNetwork(file, values)
        .model(name, percentiles, warnings)
        .withParameters(values.numbers());
  }

  private String firstValue(String variable, List<Diagnostic> warnings) {
    for (Element element : file.whatIfs()) {
      List<Map<String, String>> points = new WhatIf(file, element).points();
      String value = points.get(0).get(variable);
      if (value != null) {
        if (points.size() > 1) {
          warnings.add(
              new Diagnostic(
                  variable
                      + " has its first value, "
                      + value
                      + "; sweep without --vary runs them all",
                  element.location()));
        }
        return value;
      }
    }
    throw file.variables().missing(variable);
  }

  @Override
  public ModelSource withPercentiles(List<Double> percents) {
    return new JmvaSource(name, file, Percentile.all(percents));
  }

  @Override
  public List<Map<String, String>> whatIf() {
    return WhatIf.combinations(file);
  }
}
