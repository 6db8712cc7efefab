package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressLineTest {
  private final StringWriter err = new StringWriter();
  private final Console console =
      new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), true);

  @Test
  void shortWorkShowsNothing() {
    try (ProgressLine line = ProgressLine.start(console, Duration.ofHours(1))) {
      line.progress("states", 5);
    }
    assertThat(err.toString()).isEmpty();
  }

  @Test
  @Timeout(60)
  void longWorkShowsItsCountAndWipesIt() throws InterruptedException {
    try (ProgressLine line = ProgressLine.start(console, Duration.ZERO)) {
      line.progress("states", 12345);
      while (!err.toString().contains("12,345 states")) {
        Thread.sleep(10);
      }
    }
    assertThat(err.toString()).matches("(?s).*states\r {18,}\r");
  }
}
