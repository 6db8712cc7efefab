package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/**
 * Statements from the manual, which may begin with imports.
 *
 * @param output what they print, if the manual shows it
 */
record JavaSnippet(String code, List<String> output) {
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import org.macaw.automata.*;
      import org.macaw.automata.language.*;
      import org.macaw.automata.problem.*;
      import org.macaw.automata.result.*;
      import org.macaw.*;
      import org.macaw.composition.*;
      import org.macaw.composition.exact.*;
      import org.macaw.formats.*;
      import org.macaw.mva.*;
      %s
      public class Snippet {
        public static void run() throws Exception {
      %s
        }
      }
      """;

  /** Compiles and runs the statements, and checks what they print. */
  void check(Path directory) throws Throwable {
    Map<Boolean, String> imports =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source = directory.resolve("Snippet.java");
    Files.writeString(source, PROGRAM.formatted(imports.get(true), imports.get(false)));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as("%s", errors).isZero();
    try (var loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      List<String> printed =
          Printed.by(() -> loader.loadClass("Snippet").getMethod("run").invoke(null));
      if (!output.isEmpty()) {
        assertThat(printed).isEqualTo(output);
      }
    }
  }
}
