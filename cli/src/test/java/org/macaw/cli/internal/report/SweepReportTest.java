package org.macaw.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.SweepPoint;
import org.macaw.automata.language.MacawLanguage;

class SweepReportTest {
  private static final Provenance LAMP =
      new Provenance(
          "macaw",
          MacawLanguage.parse(
                  "lamp.macaw", "automaton Lamp {\n on -> off : rate 1\n off -> on : rate 1\n}")
              .model(),
          List.of(),
          Map.of());

  @Test
  void aShardWithoutPointsSaysSo() {
    assertThat(Page.of(SweepReport.of(List.of()), LAMP)).contains("has no points");
  }

  @Test
  void aSweepWhosePointsAllFailedHasCausesAndNoChart() {
    SweepPoint failed = new SweepPoint.Failed(0, Map.of("n", "1"), "too large");

    assertThat(Page.of(SweepReport.of(List.of(failed)), LAMP))
        .contains("<td>too large</td>", "There is no value to draw.");
  }
}
