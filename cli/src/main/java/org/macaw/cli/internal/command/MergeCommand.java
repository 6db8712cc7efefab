package org.macaw.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.SolveException;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Join the files of a sweep's shards, and show its points.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw merge part1.sweep part2.sweep --out all.sweep",
      "  macaw merge all.sweep --csv"
    })
final class MergeCommand implements Subcommand {
  private static final int MOST_NAMED = 10;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files that sweep --out wrote.")
  List<Path> parts = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Add the points to this sweep file.")
  @Nullable Path out;

  @Mixin FormatArguments output = new FormatArguments();

  @Override
  public void run(Console console) {
    Header header = commonHeader();
    Format format = output.format(List.of(), header.settings());
    try (SweepFile whole = SweepFiles.open(out, header, console)) {
      for (Path path : parts) {
        // Closing any other channel to a file gives up the lock on it.
        if (out == null || !OutputFile.isSame(out, path)) {
          try (SweepFile part = SweepFile.read(path)) {
            part.damage().ifPresent(console::warn);
            part.points(index -> !whole.has(index)).forEach(whole::add);
          }
        }
      }
      requireAll(whole);
      SweepAnswer.write(console, format, whole.points(Shard.WHOLE));
    }
  }

  /** Nothing is written until all the parts are known to fit. */
  private Header commonHeader() {
    try (SweepFile first = SweepFile.read(parts.get(0))) {
      for (Path path : parts.subList(1, parts.size())) {
        try (SweepFile part = SweepFile.read(path)) {
          part.requireSweep(first.header(), "; it cannot join " + parts.get(0));
        }
      }
      return first.header();
    }
  }

  private void requireAll(SweepFile whole) {
    long missing = Shard.WHOLE.missingFrom(whole).count();
    if (missing > 0) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the files lack "
              + Numbers.count(missing)
              + " of "
              + Numbers.counted(whole.header().points(), "point")
              + Shard.WHOLE
                  .missingFrom(whole)
                  .limit(MOST_NAMED)
                  .mapToObj(Integer::toString)
                  .collect(
                      Collectors.joining(", ", " (from 0: ", missing > MOST_NAMED ? ", ...)" : ")"))
              + "; name the other shards too, or run their sweep commands again");
    }
  }
}
