package org.macaw.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.formats.internal.grammar.PrismParser.ModelContext;
import org.macaw.formats.internal.grammar.PrismParser.PropertiesContext;
import org.macaw.formats.internal.prism.Lowering;
import org.macaw.formats.internal.prism.Parsing;

/**
 * A continuous-time Markov chain in the PRISM language, with the properties to compute. It is
 * immutable. The parameters are the constants of the model and of its properties.
 *
 * <pre>{@code
 * Model model = PrismModel.read(Path.of("repair.sm"))
 *     .withProperty("\"up\": S=? [ broken=0 ]")
 *     .model(Map.of("machines", "5"));
 * }</pre>
 *
 * <p>Each property is one measure, under its name or else its text. Without properties the measures
 * are the long-run values of the labels and rewards. Whatever is wrong or unsupported throws {@link
 * org.macaw.automata.problem.ModelException}.
 */
public final class PrismModel implements ModelSource {
  private final String name;
  private final ModelContext syntax;
  private final List<PropertiesContext> properties;

  private PrismModel(String name, ModelContext syntax, List<PropertiesContext> properties) {
    this.name = name;
    this.syntax = syntax;
    this.properties = List.copyOf(properties);
  }

  /** Reads a {@code .sm} or {@code .prism} file. */
  public static PrismModel read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** Reads the text of a model, which messages call {@code fileName}. */
  public static PrismModel parse(String fileName, String text) {
    return new PrismModel(fileName, Parsing.model(fileName, text), List.of());
  }

  /**
   * Returns this model with one more property, or with any text that a properties file may hold.
   */
  public PrismModel withProperty(String text) {
    return with(Parsing.properties("property", text));
  }

  /** Returns this model with the properties, constants and labels of a file added. */
  public PrismModel withProperties(Path file) {
    return with(Parsing.properties(file.toString(), TextFiles.read(file)));
  }

  private PrismModel with(PropertiesContext more) {
    List<PropertiesContext> all = new ArrayList<>(properties);
    all.add(more);
    return new PrismModel(name, syntax, all);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> parameters() {
    return Lowering.constants(syntax, properties);
  }

  @Override
  public Model model(Map<String, String> settings) {
    return Lowering.lower(name, syntax, properties, settings);
  }
}
