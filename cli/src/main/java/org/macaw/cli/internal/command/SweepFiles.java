package org.macaw.cli.internal.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;

/** Where a command collects the points of a sweep. */
final class SweepFiles {
  private SweepFiles() {}

  /** Opens the file that {@code --out} names, or else a temporary one. */
  static SweepFile open(@Nullable Path out, Header header, Console console) {
    if (out == null) {
      return SweepFile.scratch(header);
    }
    OutputFile.check(out);
    SweepFile file = SweepFile.resume(out, header);
    file.damage().ifPresent(console::warn);
    return file;
  }
}
