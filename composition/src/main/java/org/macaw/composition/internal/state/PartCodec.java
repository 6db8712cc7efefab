package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.macaw.composition.internal.rules.Part;

/**
 * Reads and writes the state of one part by itself, which needs rules in which nobody holds
 * anybody. A variable's state is its value. Any other is pairs of a local state's id and a count.
 */
public final class PartCodec {
  private final Configuration configuration;

  public PartCodec(Configuration configuration) {
    this.configuration = configuration;
  }

  public IntArrayList read(Part part) {
    IntArrayList state = new IntArrayList();
    if (part.kind() == Part.Kind.VARIABLE) {
      state.add(configuration.variable(part.index()));
    } else if (part.kind() == Part.Kind.QUEUE) {
      for (Cohort entry = configuration.head(part.index()); entry != null; entry = entry.next) {
        int last = state.size() - 2;
        if (last >= 0 && state.getInt(last) == entry.local.id()) {
          state.set(last + 1, state.getInt(last + 1) + entry.count);
        } else {
          state.addAll(IntArrayList.of(entry.local.id(), entry.count));
        }
      }
    } else {
      Population population = configuration.population(part.index());
      IntStream.range(0, population.size())
          .mapToObj(population::get)
          .sorted(Comparator.comparingInt(group -> group.local.id()))
          .forEach(
              group ->
                  state.addAll(
                      IntArrayList.of(
                          group.local.id(),
                          group.local.isReservoir() ? Configuration.UNBOUNDED : group.members)));
    }
    return state;
  }

  /** Removes all members and entries. */
  public void clear() {
    configuration.clear();
  }

  /** Adds a part that has no members or entries yet. */
  public void write(Part part, IntArrayList state) {
    if (part.kind() == Part.Kind.VARIABLE) {
      configuration.setVariable(part.index(), state.getInt(0));
      return;
    }
    for (int i = 0; i < state.size(); i += 2) {
      Cohort cohort =
          configuration.add(configuration.rules().local(state.getInt(i)), state.getInt(i + 1));
      if (part.kind() == Part.Kind.QUEUE) {
        configuration.lines[part.index()].add(cohort, false);
      } else {
        configuration.settle(cohort);
      }
    }
  }
}
