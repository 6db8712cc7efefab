package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.macaw.automata.language.Models.check;
import static org.macaw.automata.language.Models.errors;
import static org.macaw.automata.language.Models.keys;
import static org.macaw.automata.language.Models.warnings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Origin;

class ComponentLanguageTest {
  private static final String CLOCK =
      """
      component Clock(event tick = tick, period = 1) {
        automaton Hand { on -> on : tick! after period }
        measure ticks = rate(tick)
      }
      """;

  private static final String TOWERS =
      CLOCK
          + """
          component Tower(slowest) {
            use Face[k in 1..2] = Clock(period = slowest - k)
          }
          use North = Tower(3)
          """;

  @TempDir Path directory;

  @Test
  void instancesShareNoNames() {
    CheckedModel model = check(TOWERS);
    assertThat(model.components().events())
        .extracting(Event::name)
        .containsExactly("North.Face[1].tick", "North.Face[2].tick");
    Origin.Instance north = new Origin.Instance(new Origin(null, "North", null), "Tower");
    Origin.Instance face = new Origin.Instance(new Origin(north, "Face", 2), "Clock");
    assertThat(model.origins().of("North.Face[2].Hand")).isEqualTo(new Origin(face, "Hand", null));
    assertThat(model.origins().instances()).hasSize(3).startsWith(north).endsWith(face);
    assertThat(warnings(TOWERS)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "North, 2",
    "North.Face, 2",
    "North.Face[2], 1",
    "North.Face.ticks, 2",
    "NorthEast, 1"
  })
  void theNameOfAnInstanceSelectsItsMeasures(String name, int measures) {
    assertThat(keys(check(TOWERS + "use NorthEast = Clock").select(List.of(name))))
        .hasSize(measures);
  }

  @Test
  void theSizeOfAFamilyOfVariablesIsAConstant() {
    String model =
        "component K(var q) { measure n = size(q) }¶var x[i in 0..2] : 0..1¶use I = K(x)¶";
    assertThat(Models.firstMeasure(check(model + Models.LIGHT))).isEqualTo(3);
  }

  @Test
  void anErrorShowsEachUseThatLedToIt() {
    assertThat(errors(TOWERS + "use South = Tower(1.5)"))
        .containsExactly(
            """
            m:2:43: the delay is -0.5, but cannot be negative
              in South.Face[2], used at m:6:7
              in South, used at m:9:5\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          use C = Clok()                            | did you mean 'Clock'
          use C = Clock(perod = 2)                  | did you mean 'period'
          use C = Clock(a, 1, 2)                    | no parameter for this argument
          use C = Clock(a, tick = b)                | 'tick' is given twice
          use C = Clock(period = 1, a)              | by position and then by name
          use C = Clock(3)                          | expected an event
          use C = Clock([a, b])                     | needs an index
          use C = Tower                             | needs an argument for 'slowest'
          use C[i in 1..0] = Tower(fastest = 1)     | has no parameter 'fastest'
          use North = Clock                         | already the name of an instance
          use C = Clock(a, period = 2¶param p = 1   | expected
          measure m = North.Face[3].ticks           | no element 3
          measure m = North.Face[1].tics            | did you mean 'ticks'
          measure m = rate(North.Face[1].tck)       | did you mean 'North.Face[1].tick'
          measure m = mean(count(North.Fase[1].Hand.on)) | did you mean 'Face'
          param p = 1¶component K { param q = p }¶use C = K | unknown name 'p'
          component K(var x) {}¶use C = K(1)        | needs a shared variable
          component K(a, a) {}                      | already a parameter called 'a'
          component Clock {}                        | already the name of a component
          component K {¶import std¶}                | cannot stand inside a component
          component K {¶station S : time 1¶}        | 'station' cannot stand in it
          component K {                             | never closed
          component K { use L = M }¶component M { use N = K }¶use C = K | K -> M -> K
          component K { use L[i in 1..99999] = Clock }¶use C[i in 1..99999] = K | more than 500000 statements
          import servers                            | in double quotes
          """)
  void refuses(String statements, String message) {
    assertThat(errors(TOWERS + statements)).singleElement().asString().contains(message);
  }

  @Test
  void anImportIsFoundBesideTheFileThatNamesIt() throws IOException {
    write("lib/clock.macaw", CLOCK);
    write(
        "lib/tower.macaw",
        "import \"clock.macaw\"\nparam p = 1\ncomponent Tower { use Face = Clock }");
    ModelSource source =
        MacawLanguage.read(write("m.macaw", "import \"lib/tower.macaw\"\nuse T = Tower"));
    assertThat(keys(source.model())).containsExactly("T.Face.ticks");
    assertThat(source.parameters()).isEmpty();
    assertThat(source.importedTexts()).hasSize(2).endsWith(CLOCK);
    Path indirect = write("m.macaw", "import \"lib/tower.macaw\"\nuse C = Clock");
    assertThatThrownBy(() -> MacawLanguage.read(indirect).model())
        .hasMessageContaining("unknown component 'Clock'");
  }

  @Test
  void refusesBadImports() throws IOException {
    Path first = write("a.macaw", "import \"b.macaw\"\n" + CLOCK);
    write("b.macaw", "\nimport \"./a.macaw\"\n" + CLOCK);
    assertThatThrownBy(() -> MacawLanguage.read(first))
        .hasMessageContaining("b.macaw:2:8: the imports form a cycle");
    write("b.macaw", CLOCK);
    Path both = write("m.macaw", "import \"a.macaw\"\nimport \"b.macaw\"\nuse C = Clock");
    assertThatThrownBy(() -> MacawLanguage.read(both).model())
        .hasMessageContaining("rename one of them");
    Path missing = write("m.macaw", "import \"b\"\nuse C = Clock");
    assertThatThrownBy(() -> MacawLanguage.read(missing))
        .hasMessageEndingWith("no such file; did you mean 'b.macaw'?");
  }

  private Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
