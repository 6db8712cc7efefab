package org.macaw.cli.internal.command;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import org.macaw.SweepPoint;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.output.Numbers;

/** Writes the points of a sweep, and then their warnings and failures. */
final class SweepAnswer {
  private static final int MOST_SHOWN = 20;

  private final Console console;
  private final Set<String> warnings = new HashSet<>();
  private boolean moreWarnings;
  private long failures;
  private long total;

  private SweepAnswer(Console console) {
    this.console = console;
  }

  /** Throws {@link PartialAnswer} if a point has failed. */
  static void write(Console console, Format format, Iterable<SweepPoint> points) {
    try {
      format.sweep(points, console.out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    console.out().flush();
    SweepAnswer answer = new SweepAnswer(console);
    points.forEach(answer::reportProblems);
    answer.reportTotals();
  }

  private void reportProblems(SweepPoint point) {
    total++;
    if (point instanceof SweepPoint.Solved solved) {
      for (String warning : solved.result().warnings()) {
        if (warnings.size() == MOST_SHOWN) {
          moreWarnings |= !warnings.contains(warning);
        } else if (warnings.add(warning)) {
          console.warn("first at " + place(point) + ": " + warning);
        }
      }
    } else if (point instanceof SweepPoint.Failed failed && ++failures <= MOST_SHOWN) {
      console.error(new Diagnostic("at " + place(point) + ": " + failed.message(), null));
    }
  }

  private void reportTotals() {
    if (moreWarnings) {
      console.warn("there are more warnings; --json has those of every point");
    }
    if (failures > 0) {
      throw new PartialAnswer(
          Numbers.count(failures)
              + " of "
              + Numbers.counted(total, "point")
              + " failed"
              + (failures > MOST_SHOWN ? "; --json has every reason" : ""));
    }
  }

  private static String place(SweepPoint point) {
    return Joiner.on(", ").withKeyValueSeparator("=").join(point.settings());
  }
}
