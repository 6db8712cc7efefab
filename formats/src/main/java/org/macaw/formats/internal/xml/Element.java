package org.macaw.formats.internal.xml;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** An XML element, and where its start tag ends. */
public record Element(
    String name,
    Map<String, String> attributes,
    List<Element> children,
    StringBuilder text,
    Location location) {
  private static final int LONGEST_QUOTED = 40;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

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
    String plain = TextFiles.normalize(written).strip();
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!(value >= 0 && Double.isFinite(value))) {
      throw error(
          "expected a number that is not negative in <"
              + name
              + ">, but found '"
              + Ascii.truncate(plain, LONGEST_QUOTED, "...")
              + "'"
              + Characters.whyNoNumber(plain));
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
