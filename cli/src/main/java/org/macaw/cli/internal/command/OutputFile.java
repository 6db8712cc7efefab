package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    writeAll(Map.of(file, content));
  }

  /** Replaces files that belong together, once all the new ones are complete. */
  static void writeAll(Map<Path, Content> files) {
    try {
      replace(files);
    } catch (IOException e) {
      throw failed(files.keySet(), e);
    }
  }

  private static void replace(Map<Path, Content> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path target = check(file.getKey());
        Path draft = target.resolveSibling(".macaw-" + Long.toHexString(System.nanoTime()));
        drafts.put(draft, target);
        // A long export may be interrupted.
        draft.toFile().deleteOnExit();
        try (Writer writer = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
          file.getValue().writeTo(writer);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Returns where a file really lies, or fails if none can be written there. */
  static Path check(Path file) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      checkDirectory(file, target);
      return target;
    } catch (IOException e) {
      throw failed(List.of(file), e);
    }
  }

  /** Tells whether writing a file would change another that is read. */
  static boolean isSame(Path file, Path read) {
    try {
      return Files.exists(file) && Files.isSameFile(read, file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + read + ": " + e.getMessage(), e);
    }
  }

  private static UncheckedIOException failed(Collection<Path> files, IOException cause) {
    String names = files.stream().map(Path::toString).collect(Collectors.joining(", "));
    return new UncheckedIOException("cannot write " + names + ": " + cause.getMessage(), cause);
  }

  private static void checkDirectory(Path file, Path target) {
    Path directory = target.getParent();
    if (directory == null || (Files.exists(target) && !Files.isRegularFile(target))) {
      throw unwritable(file, "it is not a regular file");
    } else if (!Files.isDirectory(directory)) {
      throw unwritable(file, "no such directory");
    } else if (!Files.isWritable(directory)) {
      throw unwritable(file, "permission denied");
    }
  }

  private static ModelException unwritable(Path file, String reason) {
    return new ModelException("cannot write " + file + ": " + reason, null);
  }
}
