package org.macaw.formats.internal.xml;

import com.google.common.base.Splitter;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** An XML element, and where its start tag ends. */
public record Element(
    String name,
    Map<String, String> attributes,
    List<Element> children,
    StringBuilder text,
    Location location) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

  /** Returns the root of a document. One with a DTD is refused, so no entity is ever fetched. */
  public static Element parse(String file, String document) {
    List<String> lines = document.lines().toList();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    Deque<Element> open = new ArrayDeque<>();
    open.push(
        new Element("", Map.of(), new ArrayList<>(), new StringBuilder(), at(file, lines, null)));
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(document));
      while (reader.hasNext()) {
        switch (reader.next()) {
          case XMLStreamConstants.START_ELEMENT -> {
            Element element = start(reader, at(file, lines, reader.getLocation()));
            open.element().children.add(element);
            open.push(element);
          }
          case XMLStreamConstants.END_ELEMENT -> open.pop();
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              open.element().text.append(reader.getText());
          case XMLStreamConstants.DTD ->
              throw new ModelException(
                  "a model cannot have a DOCTYPE", at(file, lines, reader.getLocation()));
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new ModelException(
          "this is not well-formed XML: " + cause, at(file, lines, e.getLocation()));
    }
    return open.element().children.get(0);
  }

  private static Element start(XMLStreamReader reader, Location location) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return new Element(
        reader.getLocalName(), attributes, new ArrayList<>(), new StringBuilder(), location);
  }

  private static Location at(
      String file, List<String> lines, javax.xml.stream.@Nullable Location place) {
    int line = place == null ? 1 : Math.max(1, Math.min(lines.size(), place.getLineNumber()));
    String text = lines.isEmpty() ? "" : lines.get(line - 1);
    int end = place == null ? 0 : Math.min(text.length(), place.getColumnNumber() - 2);
    return new Location(file, line, Math.max(0, text.lastIndexOf('<', end)) + 1, text);
  }

  public ModelException error(String message) {
    return new ModelException(message, location);
  }

  /** Refuses the children that have none of these names, since they might change the answer. */
  public Element holdingOnly(String... names) {
    for (Element child : children) {
      if (!List.of(names).contains(child.name)) {
        throw child.error(
            "<"
                + child.name
                + "> is not understood in <"
                + name
                + ">"
                + NearestName.hint(child.name, List.of(names)));
      }
    }
    return this;
  }

  /** Does the same for attributes. */
  public void havingOnly(String... names) {
    for (String attribute : attributes.keySet()) {
      if (!List.of(names).contains(attribute)) {
        throw error(
            "the attribute '"
                + attribute
                + "' of <"
                + name
                + "> is not understood"
                + NearestName.hint(attribute, List.of(names)));
      }
    }
  }

  public Optional<Element> optional(String child) {
    List<Element> found = children.stream().filter(each -> each.name.equals(child)).toList();
    if (found.size() > 1) {
      throw found.get(1).error("<" + child + "> is given twice");
    }
    return found.stream().findFirst();
  }

  public Element child(String child) {
    return optional(child).orElseThrow(() -> error("<" + name + "> needs <" + child + ">"));
  }

  public String attribute(String attribute) {
    String value = attributes.get(attribute);
    if (value == null) {
      throw error("<" + name + "> needs the attribute '" + attribute + "'");
    }
    return value;
  }

  /** Reads a number of this element, which must be finite and not negative. */
  public double number(String written) {
    String plain = written.strip();
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!(value >= 0 && Double.isFinite(value))) {
      throw error(
          "expected a number that is not negative in <" + name + ">, but found '" + plain + "'");
    }
    return value < Double.MIN_NORMAL ? 0 : value;
  }

  /** Reads numbers between semicolons: at least one. */
  public List<Double> numbers(String written) {
    return Splitter.on(';')
        .splitToStream(written.strip().replaceFirst(";$", ""))
        .map(this::number)
        .toList();
  }
}
