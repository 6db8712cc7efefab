package org.macaw.formats.internal.lqn.read;

import com.google.common.base.Ascii;
import com.google.common.graph.Traverser;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.variables.Assignments;
import org.macaw.formats.internal.lqn.variables.FileVariables;
import org.macaw.formats.internal.lqn.variables.VariableField;
import org.macaw.formats.internal.xml.Element;
import org.macaw.formats.internal.xml.XmlParser;

/**
 * A file in the XML or the plain-text form. Any of its numbers may be a variable, also one that
 * shapes the model, so it is read anew for each setting.
 */
public final class LayeredFile {
  /** The line that ends the SPEX assignments at the top of a text. */
  private static final Pattern FIRST_SECTION =
      Pattern.compile("^[ \\t]*+[GP](?![^\\s\"\\d])", Pattern.MULTILINE);

  private static final Pattern FIRST_WORD =
      Pattern.compile("^[ \\t]*+([^#\\s])", Pattern.MULTILINE);

  private final Function<VariableField.Values, LayeredNetwork> reader;
  private final LayeredNetwork outline;
  private final FileVariables variables;

  /** Reads a file, or throws a {@link ModelException}. */
  public LayeredFile(String name, String text) {
    Assignments assignments = new Assignments();
    reader =
        Ascii.toLowerCase(name).endsWith(".lqnx") || text.stripLeading().startsWith("<")
            ? xml(XmlParser.parse(name, text), assignments)
            : plain(name, TextFiles.normalize(text), assignments);
    Set<VariableField> fields = new LinkedHashSet<>();
    outline =
        reader.apply(
            field -> {
              fields.add(field);
              return 1;
            });
    variables = new FileVariables(assignments, fields);
  }

  public FileVariables variables() {
    return variables;
  }

  /** Returns the model with 1 for every number that is a variable. */
  public LayeredNetwork outline() {
    return outline;
  }

  /** Returns the model with a value for each such number. */
  public LayeredNetwork read(Map<VariableField, Double> values) {
    return values.isEmpty() ? outline : reader.apply(field -> values.getOrDefault(field, 1.0));
  }

  private static Function<VariableField.Values, LayeredNetwork> xml(
      Element root, Assignments assignments) {
    Traverser.forTree(Element::children)
        .depthFirstPreOrder(root)
        .forEach(element -> LqnxVariables.readScripts(element, assignments));
    return values -> LqnxReader.read(LqnxVariables.substitute(root, values));
  }

  private static Function<VariableField.Values, LayeredNetwork> plain(
      String name, String text, Assignments assignments) {
    Matcher first = FIRST_WORD.matcher(text);
    Matcher section = FIRST_SECTION.matcher(text);
    int end = first.find() && first.group(1).equals("$") && section.find() ? section.start() : 0;
    assignments.readSpex(
        text.substring(0, end),
        new Location(name, 1, 1, text.lines().findFirst().orElse("")),
        true);
    return values -> TextReader.read(new TextTokens(name, text, end, assignments, values));
  }
}
