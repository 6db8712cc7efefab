package org.macaw.cli.internal.command;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.macaw.cli.internal.sweepfile.SweepFile;
import picocli.CommandLine.TypeConversionException;

/**
 * One of {@code count} parts of a sweep, from 1. Points are dealt in turn, to even out the work.
 */
record Shard(int number, int count) implements IntPredicate {
  static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new TypeConversionException("'" + text + "' is not i/n with i from 1 to n, such as 2/4");
  }

  @Override
  public boolean test(int index) {
    return index % count == number - 1;
  }

  /** Returns the indexes of this part that a file lacks. */
  IntStream missingFrom(SweepFile file) {
    return IntStream.range(0, file.header().points()).filter(this).filter(i -> !file.has(i));
  }
}
