package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Moves;

/** The tangible states found so far, numbered breadth first, each with the state it came from. */
public final class StateSpace {
  private static final int NO_PARENT = -1;
  private static final int STEPS_AT_EACH_END = 10;

  private final Rules rules;
  private final StateStore table;
  private final IntArrayList parents = new IntArrayList();

  StateSpace(Rules rules, StateStore table) {
    this.table = table;
    this.rules = rules;
  }

  public int size() {
    return table.size();
  }

  /** Returns a state in a configuration of its own. */
  public Configuration configuration(int state) {
    Configuration configuration = new Configuration(rules);
    new StateCodec(configuration).unpack(packed(state));
    return configuration;
  }

  public String describe(int state) {
    return Descriptions.of(configuration(state));
  }

  /** Lists the timed steps of a shortest path from the start to a state. */
  public String pathTo(int state) {
    IntArrayList path = new IntArrayList();
    for (int at = state; at != NO_PARENT; at = parents.getInt(at)) {
      path.add(at);
    }
    int steps = path.size() - 1;
    Successors successors = new Successors(rules);
    StringJoiner text = new StringJoiner("; ").setEmptyValue("none, the model starts there");
    for (int i = 0; i < steps; i++) {
      if (i < STEPS_AT_EACH_END || i >= steps - STEPS_AT_EACH_END) {
        text.add(
            step(successors, packed(path.getInt(steps - i)), packed(path.getInt(steps - i - 1))));
      } else if (i == STEPS_AT_EACH_END) {
        text.add("... " + (steps - 2 * STEPS_AT_EACH_END) + " more ...");
      }
    }
    return text.toString();
  }

  public Rules rules() {
    return rules;
  }

  Explorer explorer(List<Statistic> statistics, BurstLimit limit) {
    return table.explorer(statistics, limit);
  }

  /** Returns the number of a state that the chain starts in. */
  int addStart(PackedState state) {
    return adopt(table.intern(state), NO_PARENT);
  }

  /** Notes the parent of a stored state if that is new, and returns its number. */
  int adopt(int number, int parent) {
    if (number == parents.size()) {
      parents.add(parent);
    }
    return number;
  }

  void seal() {
    table.seal();
    parents.trim();
  }

  long bytes() {
    return table.bytes() + 3L * Integer.BYTES * parents.size();
  }

  public PackedState packed(int state) {
    PackedState packed = new PackedState();
    table.load(state, packed);
    return packed;
  }

  private static String step(Successors successors, PackedState from, PackedState to) {
    Search search = new Search(to);
    successors.load(from);
    Moves moves = successors.timedMoves();
    String step = "";
    for (int i = 0; !search.found; i++) {
      successors.load(from);
      step = moves.get(i).describe(successors.configuration().rules());
      successors.follow(moves.get(i), search);
    }
    return step;
  }

  private static final class Search implements Outcomes {
    private final PackedState wanted;
    private boolean found;

    Search(PackedState wanted) {
      this.wanted = wanted;
    }

    @Override
    public void reach(PackedState state, double rate) {
      found |= Arrays.equals(state.bytes(), 0, state.length(), wanted.bytes(), 0, wanted.length());
    }

    @Override
    public void fire(int event, int firstClass, double rate) {}
  }
}
