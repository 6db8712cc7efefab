package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.formats.Lqnx.call;
import static org.macaw.formats.Lqnx.entry;
import static org.macaw.formats.Lqnx.model;
import static org.macaw.formats.Lqnx.phase;
import static org.macaw.formats.Lqnx.server;
import static org.macaw.formats.Lqnx.users;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class LqnRefusalTest {
  private static final String USERS = users(2, call("work", 1));
  private static final String WORK = entry("work", phase(1, 1));

  @Test
  void aCycleOfCallsIsSpelledOut() {
    assertThatThrownBy(
            () ->
                model(
                    USERS,
                    server(
                        "A", "", entry("work", phase(1, 1, call("b", 1))), entry("a", phase(1, 1))),
                    server("B", "", entry("b", phase(1, 1, call("a", 1))))))
        .hasMessageContainingAll(
            "cycle of synchronous calls",
            "'work' of 'A' -> 'b' of 'B'",
            "'b' of 'B' -> 'a' of 'A'");
  }

  @Test
  void aMissingEntryIsNamedWhereItIsCalled() {
    assertThatThrownBy(() -> model(users(2, call("wrok", 1)), server("S", "", WORK)))
        .hasMessageContainingAll("test.lqnx:7:", "'cycle' calls the entry 'wrok'", "'work'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "replication='2.5' | `` | whole number",
        "scheduling='pri' | `` | pri",
        "queue-length='2.5' | `` | whole number",
        "multiplicity='0' | `` | multiplicity 0",
        "think-time='1' | `` | only a reference task",
        "colour='red' | `` | colour",
        "`` | <fan-out dest='T' value='2'/> | fan-out is to the task 'T'",
      })
  void whatChangesTheAnswerIsRefused(String attributes, String child, String cause) {
    assertThatThrownBy(() -> model(USERS, server("S", attributes, WORK, child)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.lqnx:", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    a[e] -> b; b[f] -> c                   | 'b' of the entry 'e' starts another entry
    a -> c; b[f]                           | 'e' has callers, but no activity replies
    a[e] -> (0.4)c + (0.8)c; b[f]          | sum to 1.2,
    a[e] -> c; b[f] -1 A Users : u[go]     | nobody calls the reference task 'Users'
    """)
  void aGraphWhoseMeaningWouldBeAGuessIsRefused(String links, String cause) {
    String text =
        """
    P 1 p Host i -1
    T 2 t Users r go -1 Host t S n e f -1 Host -1
    E 3 A go u A e a A f b -1
    A Users s u 1 y u e 1 y u f 1 -1
    A S s a 1 s b 1 s c 1 : %s -1
    """;
    assertThatThrownBy(() -> LqnModel.parse("m.lqn", text.formatted(links)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void exactCutsAnEndlessChain() {
    LqnModel called = model(USERS, server("S", "", entry("work", phase(1, 1), phase(2, 1))));
    Model unlimited = called.model(Map.of("threads_S", "inf"));
    assertThat(new ExactSolver().solve(unlimited, Options.defaults()).notes())
        .singleElement()
        .asString()
        .contains("was cut");
    Model swamped = model(users(2, Lqnx.send("work", 1)), server("S", "", WORK)).model();
    assertThatThrownBy(() -> new ExactSolver().solve(swamped, Options.defaults()))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("overloaded");
  }

  @Test
  void aSendThatItsSenderWaitsBehindIsBounded() {
    Model model =
        model(
                users(1, Lqnx.send("log", 1), call("work", 1)),
                server("S", "", WORK, entry("log", phase(1, 1))))
            .model();
    assertThat(new ExactSolver().solve(model, Options.defaults()).value("throughput[User]"))
        .isCloseTo(1 / 4.0, within(1e-8));
  }

  @Test
  void aSettingIsCheckedLikeTheFile() {
    LqnModel source = model(USERS, server("S", "", WORK));
    assertThatThrownBy(() -> source.model(Map.of("calls_cycle_1_work", "1.5")))
        .hasMessageContaining("whole number of calls");
    assertThatThrownBy(() -> source.model(Map.of("think_User", "0", "demand_work_1", "0")))
        .hasMessageContaining("takes no time");
  }
}
