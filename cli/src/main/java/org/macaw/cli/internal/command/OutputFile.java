package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.macaw.automata.problem.ModelException;

/** Writes a file so that a reader finds either all of the new text or all of the old. */
public final class OutputFile {
  /** Text that is too large to hold as a string. */
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private OutputFile() {}

  /**
   * Replaces a file, or the file that a link points to.
   *
   * @throws ModelException if no file can be written at that place
   * @throws UncheckedIOException if writing fails on the way
   */
  public static void write(Path file, Content content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      replace(target, directory(file, target), content);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private static void replace(Path target, Path directory, Content content) throws IOException {
    Path draft = directory.resolve(".macaw-" + Long.toHexString(System.nanoTime()));
    try {
      try (Writer writer = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
        content.writeTo(writer);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Path directory(Path file, Path target) {
    Path directory = target.getParent();
    if (directory == null || (Files.exists(target) && !Files.isRegularFile(target))) {
      throw unwritable(file, "it is not a regular file");
    } else if (!Files.isDirectory(directory)) {
      throw unwritable(file, "no such directory");
    } else if (!Files.isWritable(directory)) {
      throw unwritable(file, "permission denied");
    }
    return directory;
  }

  private static ModelException unwritable(Path file, String reason) {
    return new ModelException("cannot write " + file + ": " + reason, null);
  }
}
