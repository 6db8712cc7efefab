package org.macaw.automata.internal.check.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;

/** Numbers states or events as they first appear, and holds each to one number of arguments. */
public final class Signatures {
  private final String noun;
  private final Problems problems;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final List<Use> firstUses = new ArrayList<>();

  public Signatures(String noun, Problems problems) {
    this.noun = noun;
    this.problems = problems;
  }

  /** Returns the number of the state or event in a use. */
  public int register(Use use) {
    Integer index = indexes.putIfAbsent(use.name().text(), firstUses.size());
    if (index == null) {
      firstUses.add(use);
      return firstUses.size() - 1;
    } else if (!fits(index, use)) {
      Location first = name(index).location();
      problems.error(
          use.name().location(),
          "the "
              + noun
              + " "
              + use.name().quoted()
              + " has "
              + Wording.count(use.arguments().size(), "argument")
              + " here, but "
              + arity(index)
              + " on line "
              + first.line()
              + (first.file().equals(use.name().location().file()) ? "" : " of " + first.file()));
    }
    return index;
  }

  public boolean fits(int index, Use use) {
    return arity(index) == use.arguments().size();
  }

  public @Nullable Integer find(String name) {
    return indexes.get(name);
  }

  /** Returns the name where it first appears. */
  public Term.Name name(int index) {
    return firstUses.get(index).name();
  }

  public int arity(int index) {
    return firstUses.get(index).arguments().size();
  }

  public int size() {
    return firstUses.size();
  }

  public Collection<String> names() {
    return indexes.keySet();
  }
}
