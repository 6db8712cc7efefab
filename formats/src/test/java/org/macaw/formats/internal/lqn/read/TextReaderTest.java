package org.macaw.formats.internal.lqn.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Processor;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Task;

class TextReaderTest {
  private static final String MODEL =
      """
      G "A shop" 1e-05 50 5 0.9 -1
      P 2
      p Desk i
      p Host f
      -1
      T 2
      t User r click -1 Desk z 4 m 5
      t Shop n order -1 Host
      -1
      E 2
      s click 0.1 -1
      y click order 1 -1
      A order begin
      -1
      A Shop
      s begin 0.1
      s left 0.2
      s right 0.3
      :
      begin[order] -> (0.6)left + (0.4)right
      -1
      """;

  @Test
  void readsNumbersAsNamesAndRecordsInAnyLayout() {
    LayeredNetwork layers =
        read(
            "old.lqn",
            """
            #pragma multiserver=conway
            G "two lines, with # and $x
            in them" 1E-6 50 -1
            P 0 p 1 f i p 2 s 0.01 m 2 r 1 R 1.5 -1
            T 0 t 1 r 1 -1 1 7 m 3 z 2. t 2 f
              2 -1 2 i -1 # costs $5
            E 0 s 1 .5 0 0 -1 y 1 2 1 0 0 -1 f 1 0 0 0 -1 s 2 0 0 2e-1 -1
            M 2 3.0 -1 H 2 1 0.0:10.0 20 log p 2 0 -1""");
    assertThat(layers.processors())
        .extracting(Processor::name, Processor::discipline, Processor::cores, Processor::speed)
        .containsExactly(
            tuple("1", LayeredNetwork.Discipline.FIFO, LayeredNetwork.INFINITE, 1.0),
            tuple("2", LayeredNetwork.Discipline.SHARED, 2, 1.5));
    assertThat(layers.tasks())
        .extracting(Task::reference, Task::threads, Task::thinkTime)
        .containsExactly(tuple(true, 3, 2.0), tuple(false, LayeredNetwork.INFINITE, 0.0));
    assertThat(layers.tasks())
        .flatExtracting(Task::entries)
        .extracting(
            entry -> entry.phases().values().stream().map(LayeredNetwork.Work::demand).toList())
        .containsExactly(List.of(0.5, 0.0, 0.0), List.of(0.0, 0.0, 0.2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          G "A shop"      | ~#pragma force-infinite=few G ""~ | 1  | force-infinite
          G "A shop"      | G "A shop            | 1  | double quotes
          p Host f        | p Host x             | 4  | scheduling
          p Host f        | p Host f r 0         | 4  | number of replicas
          p Host f        | p Host f m 2.5       | 4  | whole number
          p Host f        | p Host f m 2 m 3     | 4  | twice
          m 5             | m 99999999999        | 7  | whole number
          z 4             | z -4                 | 7  | negative
          z 4             | z 1e999              | 7  | finite
          User r          | User b               | 7  | bursty
          Shop n          | Shop P               | 8  | polling
          -1 Host         | -1 q 0.5 Host        | 8  | queue
          -1 Host         | -1 Host I User Shop 0 | 8 | a fan-in
          s click         | s clack              | 11 | did you mean 'click'
          click 0.1 -1    | click 1 1 1 1 -1     | 11 | at most 3 phases
          click 0.1 -1    | click 0.1            | 12 | '-1'
          click 0.1 -1    | click 1 -1 s click 2 -1 | 11 | second time
          click 0.1 -1    | click 1 -1 f click .5 -1 | 11 | deterministic
          A Shop          | A Shap               | 15 | did you mean 'Shop'
          (0.6)left + (0.4)right | left + right  | 20 | probability
          """)
  void refusesByNameAndLine(String text, String replacement, int line, String cause) {
    ModelException error = refusal(MODEL.replace(text, replacement));
    assertThat(error).hasMessageStartingWith("shop.lqn:" + line + ":").hasMessageContaining(cause);
  }

  @Test
  void refusesAFileThatIsCutShort() {
    int entriesEnd = MODEL.indexOf("\nA Shop");
    for (int length = 0; length < MODEL.strip().length(); length++) {
      if (length != entriesEnd && length != entriesEnd + 1) {
        assertThat(refusal(MODEL.substring(0, length))).hasMessageStartingWith("shop.lqn:");
      }
    }
  }

  private static ModelException refusal(String text) {
    return catchThrowableOfType(ModelException.class, () -> read("shop.lqn", text));
  }

  private static LayeredNetwork read(String name, String text) {
    return new LayeredFile(name, text).outline();
  }
}
