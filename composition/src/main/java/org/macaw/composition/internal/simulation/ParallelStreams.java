package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.macaw.composition.Monitor;

/** Runs the streams on all cores. What comes out, a failure included, depends on the seed alone. */
final class ParallelStreams {
  private final BatchLayout series;
  private final List<RandomStream> streams = new ArrayList<>();

  /** Takes a way to make the numbers of each path from those of its stream. */
  ParallelStreams(
      BatchLayout series,
      SplittableRandom random,
      UnaryOperator<RandomGenerator> ofPath,
      EventBudget effort,
      Monitor monitor) {
    this.series = series;
    AtomicLong total = new AtomicLong();

    for (int i = 0; i < SimulationSample.STREAMS; i++) {
      RandomGenerator own = random.split();
      streams.add(
          new RandomStream(
              series, () -> ofPath.apply(own), series.meter(effort.ofOneStream(), monitor, total)));
    }
  }

  /** Returns the sample with some paths in each stream, unless one runs out of work. */
  Optional<SimulationSample> run(RunLength horizon, int paths) {
    return OrderedTasks.all(streams.size(), index -> streams.get(index).run(horizon, paths))
        ? Optional.of(SimulationSample.of(series, streams, horizon))
        : Optional.empty();
  }
}
