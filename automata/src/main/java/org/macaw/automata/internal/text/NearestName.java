package org.macaw.automata.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one most likely stands for. */
public final class NearestName {
  private static final int LONGEST_COMPARED = 64;

  private NearestName() {}

  /** Returns {@code "; did you mean 'x'?"} to end a message with, or nothing if no name is near. */
  public static String hint(String name, Collection<String> known) {
    return find(name, known).map(near -> "; did you mean '" + near + "'?").orElse("");
  }

  /** Returns the first of the nearest names, unless it differs in more than a third or so. */
  public static Optional<String> find(String name, Collection<String> known) {
    if (name.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String folded = name.toLowerCase(Locale.ROOT);
    int least = (name.length() + 2) / 3 + 1;
    String nearest = null;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - name.length()) < least && !candidate.equals(name)) {
        int distance = distance(folded, candidate.toLowerCase(Locale.ROOT));
        if (distance < least && distance < Math.max(name.length(), candidate.length())) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int substitution = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(substitution, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
