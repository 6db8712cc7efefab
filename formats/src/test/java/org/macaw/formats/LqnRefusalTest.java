package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import org.macaw.automata.problem.ModelException;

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
        "replication='2' | `` | replication",
        "scheduling='hol' | `` | hol",
        "queue-length='3' | `` | finite queue",
        "multiplicity='$n' | `` | variable '$n'",
        "multiplicity='0' | `` | multiplicity 0",
        "think-time='1' | `` | only a reference task",
        "colour='red' | `` | colour",
        "`` | <fan-out dest='T' value='2'/> | fan-out",
        "`` | <task-activities><precedence><post-AND/></precedence></task-activities> | and-fork"
      })
  void whatChangesTheAnswerIsRefused(String attributes, String child, String cause) {
    assertThatThrownBy(() -> model(USERS, server("S", attributes, WORK, child)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.lqnx:", cause);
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
