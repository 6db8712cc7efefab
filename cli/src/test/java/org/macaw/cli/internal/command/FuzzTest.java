package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/**
 * Whatever the text, the outcome is a model or an error with its place. The property {@code
 * macaw.fuzz} sets the number of texts for each format, and {@code macaw.fuzz.seed} the first seed.
 */
class FuzzTest {
  private static final int TEXTS = Integer.getInteger("macaw.fuzz", 100);
  private static final long FIRST_SEED = Long.getLong("macaw.fuzz.seed", 1);

  /** Only a hang comes near this. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static void fuzz(String original, Consumer<String> reading) {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + TEXTS; seed++) {
      String text = new Mutations(seed).damage(original);
      assertThatCode(() -> assertTimeoutPreemptively(PATIENCE, () -> reading.accept(text)))
          .as("seed %s:%n%s", seed, text)
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @EnumSource
  void files(Sample sample) {
    fuzz(
        sample.text(),
        text -> {
          try {
            ModelSource source = sample.parse(text);
            assertThat(source.model().measureKeys()).doesNotHaveDuplicates();
            source.whatIf().forEach(point -> assertThat(point).isNotEmpty());
          } catch (ModelException e) {
            assertThat(e.errors())
                .isNotEmpty()
                .allSatisfy(error -> assertPlaced(error, sample, text));
          }
        });
  }

  private static void assertPlaced(Diagnostic error, Sample sample, String text) {
    Location place = error.location();
    if (place == null) {
      // What a file lacks altogether has no line.
      assertThat(error.message()).startsWith(sample.fileName + " declares no ");
    } else if (sample != Sample.PROPERTIES || !place.file().equals(Sample.PRISM.fileName)) {
      List<String> lines = Splitter.on('\n').splitToList(TextFiles.normalize(text));
      assertThat(lines.get(place.line() - 1)).startsWith(place.text());
      assertThat(place.column()).isBetween(1, place.text().length() + 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          COMPONENTS | think=[2 * i for i in 1..2]
          PRISM      | life=size > 1 ? pow(2, 3) : 0.5
          JMVA       | time[1][2]=min(0.5, 2) / 3
          LQN        | threads_Web=1 + 2
          """)
  void settings(Sample sample, String setting) {
    ModelSource source = sample.parse(sample.text());
    fuzz(
        setting,
        text -> {
          List<String> sides = Splitter.on('=').limit(2).splitToList(text);
          try {
            Model model = source.model(Map.of(sides.get(0), Iterables.getLast(sides)));
            assertThat(model.measureKeys()).isNotEmpty();
          } catch (ModelException e) {
            assertThat(e.errors()).isNotEmpty();
          }
        });
  }
}
