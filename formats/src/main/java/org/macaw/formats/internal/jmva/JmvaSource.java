package org.macaw.formats.internal.jmva;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.check.ParameterValues;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.xml.XmlParser;

/** A JMVA file whose quantities can still be set. */
public final class JmvaSource implements ModelSource {
  private final String name;
  private final JmvaFile file;

  /** Reads the text of a file, or throws a {@link ModelException}. */
  public JmvaSource(String name, String text) {
    this.name = name;
    file = JmvaFile.read(XmlParser.parse(name, text));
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
    return new JmvaNetwork(file, values).model(name).withParameters(values.numbers());
  }

  @Override
  public List<Map<String, String>> whatIf() {
    return file.whatIf().map(element -> new WhatIf(file, element).points()).orElse(List.of());
  }
}
