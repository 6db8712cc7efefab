package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.macaw.composition.Monitor;

/** Runs the streams on all cores. What comes out, a failure included, depends on the seed alone. */
final class Streams {
  private final Series series;
  private final List<RandomStream> streams = new ArrayList<>();

  Streams(Series series, SplittableRandom random, Effort effort, Monitor monitor) {
    this.series = series;
    AtomicLong total = new AtomicLong();
    // Streams differ in their work, so each may take more than its share.
    long allowance = 2 * effort.most() / Sample.STREAMS;
    for (int i = 0; i < Sample.STREAMS; i++) {
      streams.add(
          new RandomStream(series, random.split(), new Meter(series, allowance, monitor, total)));
    }
  }

  /** Returns the sample with some paths in each stream, unless one runs out of work. */
  Optional<Sample> run(Horizon horizon, int paths) {
    return InOrder.all(streams.size(), index -> streams.get(index).run(horizon, paths))
        ? Optional.of(Sample.of(series, streams, horizon))
        : Optional.empty();
  }
}
