package org.macaw.cli.internal.command;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A shell script that runs this Macaw, with this Java, in this directory. */
final class JobScript {
  private final List<String> words = new ArrayList<>();

  JobScript() {
    add(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    add(ManagementFactory.getRuntimeMXBean().getInputArguments());
    add(
        List.of(
            "-Dmacaw.terminal=false",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
  }

  /** Adds arguments, which the shell will pass on as they are. */
  JobScript add(List<String> arguments) {
    arguments.forEach(argument -> words.add(quoted(argument)));
    return this;
  }

  /** Adds one argument with the number of the array's task in it. */
  JobScript addWithTask(String before, String after) {
    words.add(quoted(before) + "\"$SLURM_ARRAY_TASK_ID\"" + quoted(after));
    return this;
  }

  /** Returns the script, whose standard output goes to a file. */
  String text(Path output) {
    return "#!/bin/sh\ncd "
        + quoted(Path.of("").toAbsolutePath().toString())
        + " || exit\nexec "
        + String.join(" \\\n  ", words)
        + " \\\n  > "
        + quoted(output.toString())
        + "\n";
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
