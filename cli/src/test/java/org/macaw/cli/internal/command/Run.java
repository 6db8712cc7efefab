package org.macaw.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.ToIntFunction;

/** What a command left behind. */
record Run(int status, String out, String err) {
  static Run macaw(String... args) {
    return of(console -> Main.run(console, args));
  }

  static Run of(ToIntFunction<Console> command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = command.applyAsInt(new Console(new PrintWriter(out), new PrintWriter(err), false));
    return new Run(status, out.toString(), err.toString());
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
