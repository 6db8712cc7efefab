package org.macaw.cli.internal.command;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A shell script that runs a copy of this Macaw, with this Java, in this directory. */
final class JobScript {
  /** Java sees the whole node unless Slurm confines the job, so the script tells it its share. */
  private static final String RESOURCES =
      """
      cpus=${SLURM_CPUS_ON_NODE:-}
      heap=$((${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${cpus:-1}))} * 3 / 4))
      [ "$heap" -gt 0 ] || heap=
      """;

  private final List<String> words = new ArrayList<>();

  /** Begins a script, and copies Macaw's jars into a directory, where a rebuild leaves them. */
  JobScript(Path directory) {
    add(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // The user's own options follow these, and so win.
    words.add("${cpus:+-XX:ActiveProcessorCount=$cpus} ${heap:+-Xmx${heap}m}");
    // A class archive fits only the original jars.
    add(
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> !option.startsWith("-XX:SharedArchiveFile="))
            .toList());
    String classPath =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> copied(Path.of(entry), directory).toString())
            .collect(Collectors.joining(File.pathSeparator));
    add(List.of("-Dmacaw.terminal=false", "-cp", classPath, Main.class.getName()));
  }

  /** A class path has no way to quote its separator. */
  static boolean canHoldJars(Path directory) {
    return !directory.toString().contains(File.pathSeparator);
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
        + " || exit\n"
        + RESOURCES
        + "exec "
        + String.join(" \\\n  ", words)
        + " \\\n  > "
        + quoted(output.toString())
        + "\n";
  }

  /** A copy is named after its content, so that it never replaces one that a queued job needs. */
  private static Path copied(Path jar, Path directory) {
    if (!Files.isRegularFile(jar) || !canHoldJars(directory)) {
      return jar;
    }
    try {
      Path lib = Files.createDirectories(directory.resolve("lib"));
      Path copy =
          lib.resolve(MoreFiles.asByteSource(jar).hash(Hashing.crc32()) + "-" + jar.getFileName());
      if (!Files.exists(copy)) {
        Path draft = Files.copy(jar, lib.resolve(".macaw-" + Long.toHexString(System.nanoTime())));
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      }
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot copy " + jar + " to " + directory + ": " + e.getMessage(), e);
    }
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
