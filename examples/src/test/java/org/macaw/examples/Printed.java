package org.macaw.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** Captures what a program prints. */
final class Printed {
  private Printed() {}

  static List<String> by(Executable program) throws Throwable {
    PrintStream screen = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      program.execute();
    } finally {
      System.setOut(screen);
    }
    return bytes.toString(UTF_8).lines().toList();
  }
}
