package org.macaw.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

class OutputTest {
  @Test
  void tableAlignsPointsAndDropsEmptyColumns() {
    assertThat(
            Table.of(
                List.of(
                    List.of("name", "none", "value"),
                    List.of("a", "", "12.5"),
                    List.of("longer", "", "0.125"))))
        .isEqualTo(
            """
            name     value
            ------  ------
            a       12.5
            longer   0.125
            """);
  }

  @Test
  void csvKeepsTextAsText() {
    Result result =
        Result.builder("exact", Accuracy.EXACT)
            .add(
                new Estimate(
                    MeasureKey.of("=run()", "a", "b\"c"),
                    OptionalDouble.of(-1e-9),
                    OptionalDouble.empty()))
            .build();
    assertThat(new CsvFormat(Map.of("time", "-1+2")).result(result))
        .isEqualTo(
            """
        set:time,method,time,measure,index,value,error
        '-1+2,exact,,'=run(),"a,b""c",-1.0E-9,
        """);
  }

  @Test
  void caretFollowsTabs() {
    Diagnostic error = new Diagnostic("no", new Location("m.macaw", 12, 4, "\ta b\033"));
    assertThat(DiagnosticText.of("error", error))
        .isEqualTo("m.macaw:12:4: error: no\n  12 | \ta b?\n     | \t  ^\n");
  }

  @Test
  void longLineIsCutAroundTheCaret() {
    String line = "a".repeat(5000) + "X" + "b".repeat(5000);
    List<String> shown =
        DiagnosticText.of("error", new Diagnostic("no", new Location("m", 1, 5001, line)))
            .lines()
            .toList();
    assertThat(shown.get(1)).hasSizeLessThan(200);
    assertThat(shown.get(2).indexOf('^')).isEqualTo(shown.get(1).indexOf('X'));
  }
}
