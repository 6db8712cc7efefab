package org.macaw.formats;

import com.google.common.base.Preconditions;
import it.unimi.dsi.fastutil.doubles.Double2ObjectMap;
import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.macaw.composition.exact.MarkovChain;

/**
 * Writes a chain for other tools, a state at a time. Every number reads back as the same double.
 * All the files number the states alike: from 0, but in Matrix Market from 1.
 */
public final class ChainFiles {
  /** What a spreadsheet would run. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]");

  private ChainFiles() {}

  /** Writes the generator matrix, in which each row sums to 0, in Matrix Market's coordinates. */
  public static void writeMatrixMarket(MarkovChain chain, Writer out) throws IOException {
    long diagonal =
        IntStream.range(0, chain.states()).filter(state -> chain.targets(state).length > 0).count();
    out.write("%%MatrixMarket matrix coordinate real general\n");
    out.write("% The generator of a continuous-time Markov chain: rows are sources.\n");
    out.write(
        chain.states() + " " + chain.states() + " " + (chain.transitions() + diagonal) + "\n");
    Entries entries = new Entries(out, 1);
    for (int state = 0; state < chain.states(); state++) {
      double[] rates = chain.rates(state);
      entries.write(state, chain.targets(state), rates);
      if (rates.length > 0) {
        entries.write(state, new int[] {state}, new double[] {-Arrays.stream(rates).sum()});
      }
    }
  }

  /** Writes PRISM's {@code .tra} file. */
  public static void writePrismTransitions(MarkovChain chain, Writer out) throws IOException {
    out.write(chain.states() + " " + chain.transitions() + "\n");
    Entries entries = new Entries(out, 0);
    for (int state = 0; state < chain.states(); state++) {
      entries.write(state, chain.targets(state), chain.rates(state));
    }
  }

  /**
   * Writes PRISM's {@code .sta} file. The first variable is the state's number, since PRISM needs
   * the states distinct and sorted. The others are the {@link MarkovChain#coordinateNames}.
   */
  public static void writePrismStates(MarkovChain chain, Writer out) throws IOException {
    out.write(
        "(" + String.join(",", PrismIdentifiers.of("state", chain.coordinateNames())) + ")\n");
    StringBuilder line = new StringBuilder();
    for (int state = 0; state < chain.states(); state++) {
      line.setLength(0);
      line.append(state).append(":(").append(state);
      appendCoordinates(chain, state, line);
      out.append(line.append(")\n"));
    }
  }

  /** Writes PRISM's {@code .lab} file: the states that the chain can start in, and cannot leave. */
  public static void writePrismLabels(MarkovChain chain, Writer out) throws IOException {
    out.write("0=\"init\" 1=\"deadlock\"\n");
    for (int state = 0; state < chain.states(); state++) {
      String labels =
          (chain.initialProbability(state) > 0 ? " 0" : "")
              + (chain.targets(state).length == 0 ? " 1" : "");
      if (!labels.isEmpty()) {
        out.write(state + ":" + labels + "\n");
      }
    }
  }

  /** Writes CSV with each state's number, probability, coordinates and description. */
  public static void writeProbabilities(MarkovChain chain, double[] probabilities, Writer out)
      throws IOException {
    Preconditions.checkArgument(
        probabilities.length == chain.states(),
        "%s probabilities for %s states",
        probabilities.length,
        chain.states());
    List<String> fixed = List.of("state", "probability", "description");
    out.write("state,probability");
    for (String name : chain.coordinateNames()) {
      out.write("," + cell(fixed.contains(name) ? "model:" + name : name));
    }
    out.write(",description\n");
    StringBuilder line = new StringBuilder();
    for (int state = 0; state < chain.states(); state++) {
      line.setLength(0);
      line.append(state).append(',').append(probabilities[state]);
      appendCoordinates(chain, state, line);
      out.append(line.append(',').append(cell(chain.describe(state))).append('\n'));
    }
  }

  private static void appendCoordinates(MarkovChain chain, int state, StringBuilder line) {
    for (int value : chain.coordinates(state)) {
      line.append(',').append(value);
    }
  }

  private static String cell(String text) {
    return "\""
        + (FORMULA.matcher(text).lookingAt() ? "'" : "")
        + text.replace("\"", "\"\"")
        + "\"";
  }

  /** Writes lines of row, column and value. Values recur, so their digits are remembered. */
  private static final class Entries {
    private static final int MOST_REMEMBERED = 1 << 16;

    private final Writer out;
    private final int first;
    private final Double2ObjectMap<String> digits = new Double2ObjectOpenHashMap<>();
    private final StringBuilder lines = new StringBuilder();

    Entries(Writer out, int first) {
      this.out = out;
      this.first = first;
    }

    void write(int row, int[] columns, double[] values) throws IOException {
      lines.setLength(0);
      for (int i = 0; i < columns.length; i++) {
        lines
            .append(row + first)
            .append(' ')
            .append(columns[i] + first)
            .append(' ')
            .append(digitsOf(values[i]))
            .append('\n');
      }
      out.append(lines);
    }

    private String digitsOf(double value) {
      String text = digits.get(value);
      if (text == null) {
        text = Double.toString(value);
        if (digits.size() < MOST_REMEMBERED) {
          digits.put(value, text);
        }
      }
      return text;
    }
  }
}
