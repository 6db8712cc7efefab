package org.macaw.formats.internal.lqn;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.check.LayerChecker;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Quantities;
import org.macaw.formats.internal.lqn.model.Quantity;
import org.macaw.formats.internal.lqn.read.LqnxReader;
import org.macaw.formats.internal.lqn.read.TextReader;
import org.macaw.formats.internal.lqn.translate.Identifiers;
import org.macaw.formats.internal.lqn.translate.Parameters;
import org.macaw.formats.internal.lqn.translate.Translation;
import org.macaw.formats.internal.xml.XmlParser;

/** A checked layered file whose numbers can still be set. */
public final class LayeredSource {
  private final String name;
  private final LayeredNetwork layers;
  private final Map<Quantity, Double> declared;
  private final List<Percentile> percentiles;

  private LayeredSource(String name, LayeredNetwork layers, List<Percentile> percentiles) {
    this.percentiles = percentiles;
    this.name = name;
    this.layers = layers;
    declared = Quantities.of(layers);
  }

  /** Reads a file in the XML or the plain-text form, or throws a {@link ModelException}. */
  public static LayeredSource parse(String name, String text) {
    boolean xml = Ascii.toLowerCase(name).endsWith(".lqnx") || text.stripLeading().startsWith("<");
    LayeredNetwork layers =
        xml
            ? LqnxReader.read(XmlParser.parse(name, text))
            : TextReader.read(name, TextFiles.normalize(text));
    LayerChecker.check(layers);
    return new LayeredSource(name, layers, List.of());
  }

  /** Returns the same file with percentiles of the response of each reference task. */
  public LayeredSource withPercentiles(List<Double> percents) {
    if (!percents.isEmpty() && layers.tasks().stream().noneMatch(LayeredNetwork.Task::reference)) {
      throw new ModelException(
          "percentiles are those of the response of a reference task, and " + name + " has none",
          null);
    }
    return new LayeredSource(name, layers, Percentile.all(percents));
  }

  /** Returns the file's name. */
  public String name() {
    return name;
  }

  /** Returns the names of the numbers that can be set. */
  public List<String> parameters() {
    return new Parameters(declared, new Identifiers()).names();
  }

  /** Returns the automata of the model with these settings. */
  public Model model(Map<String, String> settings) {
    return translation(settings).model();
  }

  /** Returns their text. */
  public String translate(Map<String, String> settings) {
    return translation(settings).text();
  }

  /** A setting can change the structure, as a demand of 0 does, so each is translated afresh. */
  private Translation translation(Map<String, String> settings) {
    Map<Quantity, Double> values = new Parameters(declared, new Identifiers()).with(name, settings);
    return new Translation(
        name, LayerChecker.check(Quantities.replace(layers, values)), values, percentiles);
  }
}
