package org.macaw.composition.internal.simulation;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.time.StayBoundary;

/** The times that a model's measures ask about, and how finely their lengths are counted. */
final class TimeLayout {

  /** The cells in an octave of all times together, which bounds the memory. */
  private static final int MOST_CELLS = 1 << 14;

  private static final int FEWEST_BITS = 5;

  /**
   * Where atoms may hide in a cell, its whole width is error. It gets a quarter of the allowance.
   */
  private static final double FINER_WITH_ATOMS = 4;

  final List<TimeQuestion> stays;
  final List<TimeQuestion> passages;

  /** Whether a fixed delay can give one positive length a probability of its own. */
  final boolean hasAtoms;

  private final List<StayBoundary> boundaries;
  private final Map<LocalState, int[]> staysByLocal = new ConcurrentHashMap<>();
  private final Map<IntList, int[]> shared = new ConcurrentHashMap<>();
  private final int bits;

  TimeLayout(Rules rules, Measures measures, double precision) {
    List<TimeQuestion> all = TimeQuestion.all(measures);
    passages = all.stream().filter(asked -> asked.time() instanceof Time.Until).toList();
    stays = all.stream().filter(asked -> !(asked.time() instanceof Time.Until)).toList();
    boundaries =
        stays.stream()
            .map(asked -> new StayBoundary((Time.Stay) asked.time(), rules.layout()))
            .toList();
    hasAtoms = rules.mayHaveFixedDelays();
    double wanted = (hasAtoms ? FINER_WITH_ATOMS : 1) / precision;
    double allowed = MOST_CELLS / Math.max(2.0, all.size());
    bits = Math.max(FEWEST_BITS, Math.min(Math.getExponent(wanted) + 1, Math.getExponent(allowed)));
  }

  /** Returns the positions of the stays that are spent in a local state, as a shared array. */
  int[] staysOf(LocalState local) {
    return staysByLocal.computeIfAbsent(
        local,
        key -> {
          int[] found =
              IntStream.range(0, stays.size()).filter(i -> boundaries.get(i).holds(key)).toArray();
          return shared.computeIfAbsent(IntList.of(found), first -> found);
        });
  }

  LengthTally tally(TimeQuestion question) {
    return new LengthTally(question.summaries(), new LengthHistogram(bits, hasAtoms));
  }

  /** Returns an empty tally for each stay. */
  LengthTally[] stayTallies() {
    return stays.stream().map(this::tally).toArray(LengthTally[]::new);
  }

  /** Returns how far rounding may have moved a length that ended at some time of a path. */
  double rounding(double length, double now) {
    // The clocks of fixed delays keep a time of their own, which is at most that of the path.
    return hasAtoms ? Math.min(LengthHistogram.ROUNDING * length, 0x1p-44 * now) : 0;
  }
}
