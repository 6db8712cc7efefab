package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's command that submits a script. */
final class Sbatch {
  /** A federation adds the cluster's name, and a site's plugins may print lines of their own. */
  private static final Pattern JOB = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE);

  private Sbatch() {}

  /** Submits a script and returns the job's number. */
  static String submit(Path script, List<String> options) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.add(script.toString());
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      // It would wait for a script here, if an option took the real one for its value.
      process.getOutputStream().close();
      String reply = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Matcher job = JOB.matcher(reply);
      if (process.onExit().join().exitValue() != 0 || !job.find()) {
        throw new IOException(reply.strip());
      }
      return job.group(1);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot submit " + script + " to Slurm: " + e.getMessage(), e);
    }
  }
}
