package org.macaw.formats.internal.jmva;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.problem.ModelException;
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
    return List.copyOf(file.parameters().keySet());
  }

  @Override
  public Model model(Map<String, String> settings) {
    ParameterValues values = new ParameterValues(name, file.parameters(), settings);
    return new JmvaNetwork(file, values).model(name, percentiles).withParameters(values.numbers());
  }

  @Override
  public ModelSource withPercentiles(List<Double> percents) {
    return new JmvaSource(name, file, Percentile.all(percents));
  }

  @Override
  public List<Map<String, String>> whatIf() {
    return file.whatIf().map(element -> new WhatIf(file, element).points()).orElse(List.of());
  }
}
