package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailureTest {
  private static Run throwing(Error error) {
    return Run.of(
        console ->
            new Main(console, true)
                .guard(
                    () -> {
                      throw error;
                    }));
  }

  @Test
  void exhaustionIsALimitAndNotACrash() throws IOException {
    for (Error error : List.of(new OutOfMemoryError(), new StackOverflowError())) {
      Run run = throwing(error);
      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err()).hasLineCount(1).contains("MACAW_JAVA_OPTS");
      assertThat(run.json().get("errors")).hasSize(1);
    }
  }

  @Test
  void aDefectIsOwnedUpToInOneLine() {
    Run run = throwing(new AssertionError("broken"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("defect", "broken");
  }

  @Test
  void anAnswerThatCannotBeWrittenIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                new Console(new PrintWriter(closed), new PrintWriter(err), false), "--version"))
        .isEqualTo(3);
    assertThat(err.toString()).contains("standard output");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("chain.dot"), "old");
    assertThatThrownBy(
            () ->
                OutputFile.write(
                    file,
                    writer -> {
                      writer.write("half");
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("chain.dot");
  }
}
