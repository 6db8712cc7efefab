package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What other countries and word processors write is never misread, and the message says why. */
class SlipsTest {
  @TempDir Path directory;

  private static void assertRefused(Run run, String cause) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  private Run check(Sample sample, String plain, String slip) throws IOException {
    return sample.run("check", sample.save(directory, sample.text().replace(plain, slip)));
  }

  @ParameterizedTest
  @EnumSource
  void inANumber(Sample sample) throws IOException {
    assertRefused(check(sample, "0.25", "0,25"), "written with a point");
    assertRefused(check(sample, "0.25", "25e−2"), "write a plain '-'");
    assertRefused(check(sample, "0.25", "0.2\u200B5"), "invisible character U+200B");
    assertRefused(check(sample, "0.25", "٣"), "write '3'");
    if (!sample.text().startsWith("<")) {
      assertRefused(check(sample, "0.25", "\u001B"), "invisible character U+001B");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          COMPONENTS | -> | → | write '->'
          PRISM      | -> | → | write '->'
          LQN        | -> | → | write '->'
          LQN        | -1 | –1 | write a plain '-'
          PRISM      | Disk' | Disk’ | write a plain '
          PROPERTIES | "whole" | “whole” | write a plain "
          LQNX       | "Web" | “Web” | write a plain "
          """)
  void inASign(Sample sample, String plain, String slip, String advice) throws IOException {
    assertRefused(check(sample, plain, slip), advice);
  }

  @Test
  void aPlainListIsNoSlip() throws IOException {
    Path file = Sample.PRISM.save(directory, Sample.PRISM.text());
    assertThat(
            Sample.PRISM
                .run("transient", file, "--times", "0,5, 10", "--set", "life=max(1,size=2?3:4)")
                .status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"NETWORK, jobs", "PRISM, life", "JMVA, rate", "LQN, think_Users"})
  void inASetting(Sample sample, String name) throws IOException {
    Path file = sample.save(directory, sample.text());
    assertRefused(sample.run("check", file, "--set", name + "=0,5"), "written with a point");
    assertRefused(sample.run("check", file, "--set", name + "=2−1"), "write a plain '-'");
    assertRefused(sample.run("check", file, "--set", name + "=1;b=2"), "repeat the option");
    assertRefused(sample.run("check", file, "--set", name + "=min(1,2),b=2"), "repeat the option");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --times | 0,05 | written with a point
          --times | 0,5, 1,5 | written with a point
          --times | 0,5;1,5 | separated by commas
          --times | 0..1:0,5 | written with a point
          --times | 0…5 | write '..'
          --times | 1e−3 | write a plain '-'
          --precision | 0,01 | written with a point
          """)
  void inAnOption(String option, String value, String advice) throws IOException {
    Path file = Sample.NETWORK.save(directory, Sample.NETWORK.text());
    assertRefused(Sample.NETWORK.run("transient", file, option, value, "--times", "1"), advice);
  }
}
