package org.macaw;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Monitor;
import org.macaw.composition.Options;

/** Solves the points of one sweep, one on each core. */
final class SweepRun {
  private final Sweep sweep;
  private final Monitor monitor;
  private final Options options;
  private final Candidate candidate;

  /** Points share this, but one that ran out of memory among others takes it alone. */
  private final ReadWriteLock memory = new ReentrantReadWriteLock(true);

  private final AtomicLong finished = new AtomicLong();
  private volatile boolean stopped;

  SweepRun(Sweep sweep, Method method, Options options) {
    this.sweep = sweep;
    monitor = options.monitor();
    this.options = options.withMonitor((stage, done) -> report());
    candidate = Candidate.forMany(method);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The service hands each future back.
  void run(Consumer<SweepPoint> listener) {
    sweep.firstModel();
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool =
        Executors.newFixedThreadPool(
            cores, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("sweep-%d").build());
    try {
      CompletionService<SweepPoint> running = new ExecutorCompletionService<>(pool);
      PrimitiveIterator.OfInt indexes = sweep.indexes().iterator();
      int backlog = 0;
      while (indexes.hasNext() || backlog > 0) {
        // A short backlog keeps the cores busy while the listener works.
        for (; indexes.hasNext() && backlog < 2 * cores; backlog++) {
          int index = indexes.nextInt();
          running.submit(() -> point(index));
        }
        listener.accept(running.take().get());
        backlog--;
        finished.incrementAndGet();
        report();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the sweep was interrupted");
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } finally {
      stopped = true;
      pool.shutdownNow();
    }
  }

  private void report() {
    if (stopped) {
      throw new CancellationException("the sweep has stopped");
    }
    monitor.progress("points", finished.get());
  }

  private SweepPoint point(int index) {
    try {
      return solve(index, memory.readLock());
    } catch (OutOfMemoryError amongOthers) {
      try {
        return solve(index, memory.writeLock());
      } catch (OutOfMemoryError alone) {
        return failed(
            index, "out of memory at " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
      }
    }
  }

  private SweepPoint solve(int index, Lock lock) {
    lock.lock();
    try {
      Model model = sweep.model(index);
      Result result = candidate.solve(model, options);
      List<String> warnings =
          Stream.concat(
                  model.warnings().stream().map(Diagnostic::toString), result.warnings().stream())
              .toList();
      return new SweepPoint.Solved(index, sweep.points().get(index), result.withWarnings(warnings));
    } catch (ModelException | SolveException e) {
      return failed(index, String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      return failed(index, "the model is nested too deeply");
    } finally {
      lock.unlock();
    }
  }

  private SweepPoint failed(int index, String message) {
    return new SweepPoint.Failed(index, sweep.points().get(index), message);
  }
}
