package org.macaw.cli.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The points that curves run over: the times of a transient, or the settings of a sweep.
 *
 * @param failures why a point has no values, by its place
 */
record Domain(List<Dimension> dimensions, Map<Integer, String> failures) {
  static final Domain NONE = new Domain(List.of(), Map.of());

  /** A parameter, and its value at each point. */
  record Dimension(String name, List<String> values) {

    /** Tells whether its value at a point can be told from that of another. */
    boolean follows(Dimension leader) {
      Map<String, String> seen = new HashMap<>();
      for (int point = 0; point < values.size(); point++) {
        String earlier = seen.put(leader.values.get(point), values.get(point));
        if (earlier != null && !earlier.equals(values.get(point))) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * Leaves out a parameter that is constant or moves with another, as the populations of a what-if
   * do, since it would break each curve into single points.
   */
  static Domain of(List<Map<String, String>> settings, Map<Integer, String> failures) {
    List<Dimension> kept = new ArrayList<>();
    for (String name :
        settings.stream().flatMap(point -> point.keySet().stream()).distinct().toList()) {
      Dimension next =
          new Dimension(
              name, settings.stream().map(point -> point.getOrDefault(name, "")).toList());
      if (kept.stream().noneMatch(next::follows)) {
        kept.removeIf(earlier -> earlier.follows(next));
        kept.add(next);
      }
    }
    return new Domain(kept, failures);
  }
}
