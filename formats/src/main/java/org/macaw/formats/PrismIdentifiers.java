package org.macaw.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns names into distinct identifiers that PRISM accepts. */
final class PrismIdentifiers {
  private static final Pattern RESERVED =
      Pattern.compile(
          "[ACEFGIPRSUWX]|[PR](min|max)|bool|clock|const|[cd]tmc|double|false|filter|formula|func|global|int|label|max|min"
              + "|mdp|nondeterministic|observable|of|pomdp|popta|prob|probabilistic|pta|rate|stochastic|true"
              + "|(end)?(init|invariant|module|observables|rewards|system)");

  private PrismIdentifiers() {}

  /** Returns an added name and then a model's names, which keep their spelling where they can. */
  static List<String> of(String added, List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> identifiers = new ArrayList<>();
    for (String name : names) {
      identifiers.add(claim(name, taken));
    }
    identifiers.add(0, claim(added, taken));
    return identifiers;
  }

  private static String claim(String name, Set<String> taken) {
    String identifier = name.replace("]", "").replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_");
    while (RESERVED.matcher(identifier).matches() || !taken.add(identifier)) {
      identifier += "_";
    }
    return identifier;
  }
}
