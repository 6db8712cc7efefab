package org.macaw.composition.internal.moments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;

/** The measures and times that one warning is about. */
public final class Occasions {
  private final Map<MeasureKey, List<Double>> times = new LinkedHashMap<>();

  public void add(MeasureKey key, double time) {
    times.computeIfAbsent(key, absent -> new ArrayList<>()).add(time);
  }

  /** Warns of a problem, followed by the occasions, if there are any. */
  public void warn(TransientResult.Builder result, String problem) {
    if (!times.isEmpty()) {
      List<String> names = new ArrayList<>();
      times.forEach((key, at) -> names.add(key + " at " + describe(at)));
      result.warn(problem + Wording.some(names));
    }
  }

  private static String describe(List<Double> at) {
    String first = Wording.number(at.get(0));
    return at.size() == 1
        ? "time " + first
        : at.size() + " times from " + first + " to " + Wording.number(at.get(at.size() - 1));
  }
}
