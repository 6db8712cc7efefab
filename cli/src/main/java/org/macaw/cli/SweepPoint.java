package org.macaw.cli;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.macaw.automata.result.Result;

/**
 * What came of one point of a sweep.
 *
 * @deprecated Use {@link org.macaw.SweepPoint}, which documents each member.
 */
@Deprecated(since = "0.2.0")
public sealed interface SweepPoint {
  int index();

  Map<String, String> settings();

  record Solved(int index, Map<String, String> settings, Result result) implements SweepPoint {
    public Solved {
      settings = ImmutableMap.copyOf(settings);
    }
  }

  record Failed(int index, Map<String, String> settings, String message) implements SweepPoint {
    public Failed {
      settings = ImmutableMap.copyOf(settings);
    }
  }
}
