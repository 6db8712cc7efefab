package org.macaw.automata.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestNameTest {
  @ParameterizedTest
  @CsvSource({
    "idel, idle",
    "IDLE, idle",
    "thruput, throughput",
    "phase3, phase1",
    "y,",
    "unrelated,",
    "idle,"
  })
  void findsOnlyANameThatIsNear(String name, String nearest) {
    assertThat(NearestName.find(name, List.of("x", "idle", "phase1", "phase2", "throughput")))
        .isEqualTo(Optional.ofNullable(nearest));
  }
}
