package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.dot.DOTImporter;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.composition.AutomatonGraphs;
import org.macaw.composition.Options;
import org.macaw.composition.exact.MarkovChain;

class DotTest {
  private static final Model LAMPS =
      MacawLanguage.parse(
              "lamps.macaw",
              """
      automaton Lamp[2] {
        on  -> off : rate 3
        off -> on  : rate 5
      }
      automaton Fan {
        on -> on : rate 1
        on -> on : rate 1
      }
      """)
          .model();

  private final List<String> nodeLabels = new ArrayList<>();
  private final List<String> edgeLabels = new ArrayList<>();

  @Test
  void keepsEqualNamesAndParallelTransitionsApart() throws IOException {
    StringWriter dot = new StringWriter();
    Dot.writeAutomata(LAMPS, dot);
    readBack(dot);
    assertThat(nodeLabels).containsExactlyInAnyOrder("Lamp.on", "Lamp.off", "Fan.on");
    assertThat(edgeLabels).hasSize(4);
    assertThat(dot.toString().lines().filter(line -> line.contains("peripheries")))
        .hasSize(2)
        .allMatch(line -> line.contains(".on"));
  }

  @Test
  void labelsARenamedCommandWithItsOwnAction(@TempDir Path directory) throws IOException {
    String text =
        "ctmc\nmodule One\n x : bool;\n [flip] true -> 2 : (x'=!x);\nendmodule\nmodule Two = One [x=y, flip=flop] endmodule";
    Model model = PrismModel.read(Files.writeString(directory.resolve("two.sm"), text)).model();
    assertThat(AutomatonGraphs.of(model).get("Two").edgeSet())
        .extracting(AutomatonGraphs.Edge::label)
        .containsExactly("flop");
  }

  @Test
  void drawsAFamilyOfInstancesAsOneCluster() throws IOException {
    Model line =
        MacawLanguage.parse(
                "line.macaw",
                """
      component Stage(event take, event give) {
        queue Stock : take -> start capacity 2
        automaton Machine {
          idle -> busy : start!
          busy -> idle : give!  rate 1
        }
      }
      automaton Source {
        on -> on : made[1]!  rate 1
      }
      use Step[i in 1..100] = Stage(made[i], made[i+1])
      """)
            .model();
    StringWriter automata = new StringWriter();
    StringWriter parts = new StringWriter();
    Dot.writeAutomata(line, automata);
    Dot.writeParts(line, parts);

    assertThat(automata.toString())
        .containsOnlyOnce("Step[1..100]\\n100 × Stage")
        .containsOnlyOnce("give! rate 1")
        .hasSizeLessThan(2000);
    assertThat(automata.toString().lines().filter(text -> text.contains("subgraph cluster")))
        .hasSize(3);
    readBack(parts);
    assertThat(nodeLabels).hasSize(3);
    assertThat(edgeLabels).contains("made: to [1]", "start", "made: [i] to [i+1]");
  }

  @Test
  void labelsTheChainWithItsRates() throws IOException {
    StringWriter dot = new StringWriter();
    Dot.writeChain(MarkovChain.of(LAMPS, Options.defaults()), dot);
    readBack(dot);
    assertThat(nodeLabels).hasSize(3).doesNotHaveDuplicates();
    assertThat(edgeLabels).containsExactlyInAnyOrder("6.0", "3.0", "5.0", "10.0");
  }

  @Test
  void escapesWhatGraphvizWouldInterpret() {
    assertThat(Dot.text("a\\N &lt;\nb\\").getValue()).isEqualTo("a\\\\N &amp;lt;\\nb\\\\");
  }

  @Test
  void reportsAFailedWrite() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatThrownBy(() -> Dot.writeAutomata(LAMPS, closed)).isInstanceOf(IOException.class);
  }

  private void readBack(StringWriter dot) {
    DOTImporter<String, DefaultEdge> importer = new DOTImporter<>();
    importer.addVertexAttributeConsumer(
        (key, value) -> {
          if (key.getSecond().equals("label")) {
            nodeLabels.add(value.getValue());
          }
        });
    importer.addEdgeAttributeConsumer((key, value) -> edgeLabels.add(value.getValue()));
    importer.importGraph(
        new DirectedPseudograph<>(SupplierUtil.createStringSupplier(), DefaultEdge::new, false),
        new StringReader(dot.toString()));
  }
}
