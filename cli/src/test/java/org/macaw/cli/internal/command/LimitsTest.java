package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;

/** Beyond a limit comes an error with its place, and XML reads no other file. */
class LimitsTest {
  private static void assertRefused(Sample sample, String text, String cause) {
    assertThatThrownBy(() -> sample.parse(text).model())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause)
        .hasMessageMatching("(?s)[\\w.]+:\\d+:\\d+: .*");
  }

  private static String nested(Sample sample, int levels) {
    return sample.text().replace("0.25", "(".repeat(levels) + "0.25" + ")".repeat(levels));
  }

  @ParameterizedTest
  @EnumSource(names = {"COMPONENTS", "NETWORK", "PRISM", "PROPERTIES"})
  void brackets(Sample sample) {
    assertThat(sample.parse(nested(sample, Limits.NESTING)).model().measureKeys()).isNotEmpty();
    assertRefused(sample, nested(sample, 10_000), "nested too deeply");
    assertRefused(
        sample, sample.text().replace("0.25", "-".repeat(10_000) + "1"), "nested too deeply");
  }

  @ParameterizedTest
  @EnumSource(names = {"JMVA", "LQNX"})
  void elements(Sample sample) {
    assertRefused(sample, "<a>".repeat(10_000), "nested too deeply");
    assertRefused(sample, "<a>" + "<b/>".repeat(Limits.XML_ELEMENTS), "too long");
  }

  @ParameterizedTest
  @EnumSource(names = {"COMPONENTS", "PRISM", "LQN"})
  void tokens(Sample sample) {
    assertRefused(sample, ":".repeat(Limits.TOKENS + 1), "too long");
  }

  @ParameterizedTest
  @CsvSource({
    "COMPONENTS, quick: 2, quick: 20000000, 10000000",
    "COMPONENTS, i in 1..2, i in 1..2000000, 100000",
    "NETWORK, jobs = 2, jobs = 200000000, 100000000",
    "JMVA, population=\"2\", population=\"2e8\", 100000000",
    "LQN, z 4 m 2, z 4 m 20000000, 10000000",
    "LQNX, calls-mean=\"2\", calls-mean=\"2e6\", 1000000"
  })
  void sizes(Sample sample, String usual, String huge, String limit) {
    assertRefused(sample, sample.text().replace(usual, huge), " " + limit);
  }

  @Test
  void errors() {
    String tasks = "t Web n page -1 Nowhere\n".repeat(1000);
    for (Runnable reading :
        List.<Runnable>of(
            () -> Sample.COMPONENTS.parse("wrong\n".repeat(1000)),
            () -> Sample.LQN.parse(Sample.LQN.text().replace("T 3\n", "T 3\n" + tasks)))) {
      assertThatThrownBy(reading::run)
          .isInstanceOfSatisfying(
              ModelException.class, e -> assertThat(e.errors()).hasSize(Limits.ERRORS));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JMVA", "LQNX"})
  void anEntityIsNeverResolved(Sample sample, @TempDir Path directory) throws IOException {
    URI other = Files.writeString(directory.resolve("other.dtd"), "<!ENTITY e 'Disk'>").toUri();
    for (String rest :
        List.of(
            "SYSTEM '" + other + "'",
            "[<!ENTITY e SYSTEM '" + other + "'>]",
            "[<!ENTITY % p SYSTEM '" + other + "'> %p;]",
            "[<!ENTITY e 'Disk'>]")) {
      String text =
          sample.text().replace("Disk", "&e;").replace("?>", "?><!DOCTYPE m " + rest + ">");
      assertRefused(sample, text, "cannot have a DOCTYPE");
    }
    assertRefused(sample, "<a><!DOCTYPE a SYSTEM '" + other + "'></a>", "not well-formed");
  }
}
