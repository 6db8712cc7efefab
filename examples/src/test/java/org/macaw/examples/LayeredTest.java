package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** What holds for a layered model under every method. */
class LayeredTest {
  private static Model bookshop(Map<String, String> settings) {
    return Macaw.load(Path.of("examples/models/bookshop.lqnx")).model(settings);
  }

  @Test
  void oneThreadIsASoftwareBottleneck() {
    Result result = Macaw.solve(bookshop(Map.of()), Method.EXACT, Options.defaults());
    assertThat(result.value("service_time[page,1]")).isCloseTo(0.4 + 2 * 0.25, within(1e-8));
    assertThat(result.notes())
        .singleElement()
        .asString()
        .startsWith("software bottleneck: task Shop");
  }

  @Test
  void aSaturatedProcessorExcusesTheTaskAboveIt() {
    Result result =
        Macaw.solve(bookshop(Map.of("speed_Back", "0.05")), Method.EXACT, Options.defaults());
    assertThat(result.value("utilization[Shop]"))
        .isGreaterThan(result.value("processor_utilization[Back]"));
    assertThat(result.notes())
        .singleElement()
        .asString()
        .startsWith("hardware bottleneck: processor Back");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anOverloadHasNoLongRun(Method method) {
    Model model = bookshop(Map.of("arrivals_page", "1.5"));
    assertThatThrownBy(() -> Macaw.solve(model, method, Options.defaults()))
        .hasMessageContainingAll("entry 'page'", "task 'Shop'")
        .isInstanceOfSatisfying(
            SolveException.class,
            failure -> assertThat(failure.reason()).isEqualTo(SolveException.Reason.UNSTABLE));
  }
}
