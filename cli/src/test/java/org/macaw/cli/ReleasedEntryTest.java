package org.macaw.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/** Calls written against release 0.1.0. The lamp is lit for life / (life + 1) of the time. */
@SuppressWarnings("deprecation")
class ReleasedEntryTest {
  private final ModelSource lamps = Macaw.load(Path.of("src/test/resources/sweep/lamps.macaw"));

  @Test
  void everyMethodHasItsReleasedName() {
    assertThat(Method.concrete().toString()).isEqualTo(org.macaw.Method.concrete().toString());
  }

  @Test
  void solvesAndCompares() {
    Model model = lamps.model(Map.of("life", "3"));
    assertThat(Macaw.solve(model).estimates().get(0).value()).hasValueCloseTo(0.75, within(1e-9));
    assertThat(
            Macaw.solveTransient(model, TransientQuery.at(1), Method.EXACT, Options.defaults())
                .method())
        .isEqualTo("exact");
    Comparison comparison =
        Macaw.compare(model, List.of(Method.MVA, Method.EXACT), Options.defaults());
    assertThat(comparison.refusals())
        .extracting(Comparison.Refusal::method)
        .containsExactly(Method.MVA);
    assertThat(comparison.maxRelativeError(comparison.reference())).hasValue(0);
  }

  @Test
  void sweeps() {
    Sweep sweep = Sweep.of(lamps).vary("life", "4,-1,9").only(index -> index < 2);
    List<SweepPoint> points = Macaw.sweep(sweep);
    assertThat(((SweepPoint.Solved) points.get(0)).result().estimates().get(0).value())
        .hasValueCloseTo(0.8, within(1e-9));
    assertThat(points.get(1)).isInstanceOf(SweepPoint.Failed.class);
    List<SweepPoint> heard = new ArrayList<>();
    Macaw.sweep(sweep, Method.EXACT, Options.defaults(), heard::add);
    assertThat(heard).hasSize(2).contains(points.get(1));
  }
}
