package org.macaw.cli.internal.sweepfile;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.macaw.SweepPoint;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;

/**
 * A header, and then a line for each finished point in any order. Lines are only ever added, so a
 * crash can spoil no more than the last. Only the place of each line is kept in memory.
 */
public final class SweepFile implements AutoCloseable {
  /** A kill loses nothing; a power cut loses the points of about this long. */
  private static final Duration SYNC_INTERVAL = Duration.ofSeconds(1);

  private final Path path;
  private final FileChannel channel;
  private final Header header;
  private final Use use;

  /** Where each point's line starts, or 0. */
  private final long[] starts;

  private long end;
  private int damaged;
  private long synced = System.nanoTime() - SYNC_INTERVAL.toNanos();

  private enum Use {
    READ(StandardOpenOption.READ),
    KEEP(StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE),
    SCRATCH(StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);

    private final ImmutableSet<StandardOpenOption> options;

    Use(StandardOpenOption... options) {
      this.options = ImmutableSet.copyOf(options);
    }
  }

  private SweepFile(Path path, FileChannel channel, Use use, @Nullable Header wanted)
      throws IOException {
    this.path = path;
    this.channel = channel;
    this.use = use;
    if (use == Use.KEEP) {
      lock();
    }
    Optional<Header> found = Header.read(channel, path);
    header =
        found
            .or(() -> Optional.ofNullable(wanted))
            .orElseThrow(() -> new ModelException(path + " is empty or cut short", null));
    if (wanted != null) {
      requireSweep(wanted, "; delete it or choose another --out");
    }
    starts = new long[header.points()];
    if (found.isPresent()) {
      index();
    }
    if (use != Use.READ) {
      channel.truncate(end);
    }
    if (found.isEmpty()) {
      append(header.line());
    }
  }

  /**
   * Begins a file, or goes on with it. No other run can do so until this one is closed.
   *
   * @throws ModelException if the file holds anything else, which then stays as it is
   */
  public static SweepFile resume(Path path, Header header) {
    return open(path, Use.KEEP, header);
  }

  /** Begins a file that leaves nothing behind. */
  public static SweepFile scratch(Header header) {
    try {
      return open(Files.createTempFile("macaw-", ".sweep"), Use.SCRATCH, header);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot make a temporary file (" + e.getMessage() + "); name a file with --out", e);
    }
  }

  /** Opens a file to read the points that it has by now. */
  public static SweepFile read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new ModelException("cannot read " + path + ": no such file", null);
    }
    return open(path, Use.READ, null);
  }

  private static SweepFile open(Path path, Use use, @Nullable Header wanted) {
    try {
      FileChannel channel = FileChannel.open(path, use.options);
      try {
        return new SweepFile(path, channel, use, wanted);
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (AccessDeniedException e) {
      throw new ModelException("cannot open " + path + ": permission denied", null);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use " + path + ": " + e.getMessage(), e);
    }
  }

  public Header header() {
    return header;
  }

  /** Fails, with some advice, unless this file is of the same sweep as a header. */
  public void requireSweep(Header other, String advice) {
    Optional<String> difference = header.differenceFrom(other);
    if (difference.isPresent()) {
      throw new ModelException(path + " holds another sweep: " + difference.get() + advice, null);
    }
  }

  public boolean has(int index) {
    return starts[index] > 0;
  }

  /** Returns a warning if lines were left out, other than an unfinished last one. */
  public Optional<String> damage() {
    return damaged == 0
        ? Optional.empty()
        : Optional.of("left out " + Wording.count(damaged, "damaged line") + " of " + path);
  }

  /** Saves a point, unless the file has it. */
  public void add(SweepPoint point) {
    try {
      if (!has(point.index())) {
        long start = end;
        append(PointLine.of(point));
        starts[point.index()] = start;
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Returns the saved points whose index passes a test. Each pass reads them anew, in order. */
  public Iterable<SweepPoint> points(IntPredicate wanted) {
    List<Integer> indexes = ContiguousSet.closedOpen(0, starts.length).asList();
    return FluentIterable.from(indexes)
        .filter(index -> has(index) && wanted.test(index))
        .transform(this::point);
  }

  @Override
  public void close() {
    try (channel) {
      if (use == Use.KEEP) {
        channel.force(false);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void lock() throws IOException {
    boolean free;
    try {
      free = channel.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      free = false;
    } catch (IOException noLocks) {
      // Some clusters' file systems have none. The checksums still expose a clash.
      free = true;
    }
    if (!free) {
      throw new IOException("another run is writing it; wait for that, or stop it");
    }
  }

  private void index() throws IOException {
    end = ChecksummedLines.read(channel, 0).length;
    for (byte[] line = ChecksummedLines.read(channel, end);
        ChecksummedLines.isEnded(line);
        line = ChecksummedLines.read(channel, end)) {
      int index = PointLine.read(line).map(SweepPoint::index).orElse(-1);
      if (index >= 0 && index < starts.length) {
        starts[index] = end;
      } else {
        damaged++;
      }
      end += line.length;
    }
  }

  private SweepPoint point(int index) {
    try {
      return PointLine.read(ChecksummedLines.read(channel, starts[index]))
          .filter(point -> point.index() == index)
          .orElseThrow(() -> new IOException("something else has changed it"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  private void append(byte[] line) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(line);
    while (rest.hasRemaining()) {
      channel.write(rest, end + rest.position());
    }
    end += line.length;
    if (use == Use.KEEP && System.nanoTime() - synced >= SYNC_INTERVAL.toNanos()) {
      channel.force(false);
      synced = System.nanoTime();
    }
  }

  private UncheckedIOException unwritable(IOException cause) {
    String advice =
        use == Use.KEEP
            ? "the same command goes on from the points that it has"
            : "name a file elsewhere with --out";
    return new UncheckedIOException(
        "cannot write " + path + ": " + cause.getMessage() + "; " + advice, cause);
  }
}
