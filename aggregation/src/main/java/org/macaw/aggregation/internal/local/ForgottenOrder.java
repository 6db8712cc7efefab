package org.macaw.aggregation.internal.local;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;

/**
 * Where local views serve unlike members in random order and not in the order of their coming: in a
 * queue, of which they keep only the count of each class, and among {@link WaitingMembers}. Views
 * of all sizes do so, and so their differences cannot show what it costs.
 */
final class ForgottenOrder {

  /** The order matters most among few members, and there a view can afford to keep it. */
  private static final double MOST_ORDERS = 400;

  /** One member among this many of another class already has more orders than that. */
  private static final int LONGEST_COUNTED = 30;

  /** A queue's entries with one of them at the head, and the chance of that. */
  record Arrangement(IntArrayList entries, double chance) {}

  private final Rules rules;
  private final BitSet countedQueues = new BitSet();

  /** Each as an automaton and a state. */
  private final Set<List<Integer>> unlikeWaiting = new HashSet<>();

  ForgottenOrder(Rules rules) {
    this.rules = rules;
    List<Queue> queues = rules.components().queues();
    IntStream.range(0, queues.size())
        .filter(queue -> takesAnyEntryAtOnce(queues.get(queue)) && orders(queue) > MOST_ORDERS)
        .forEach(countedQueues::set);
    for (CompiledTransition transition : rules.transitions()) {
      WaitingMembers waiting = new WaitingMembers(rules, transition);
      if (rules.comparesOwnMember(transition)
          && !waiting.areToldApartByClass()
          && waiting.mayDiffer()) {
        unlikeWaiting.add(List.of(transition.automaton(), transition.definition().source()));
      }
    }
  }

  /** Returns the state that stands for all orders of a part's entries. */
  IntArrayList canonical(Part part, IntArrayList state) {
    if (!isCounted(part, state)) {
      return state;
    }
    Int2IntRBTreeMap counts = new Int2IntRBTreeMap();
    for (int i = 0; i < state.size(); i += 2) {
      counts.addTo(state.getInt(i), state.getInt(i + 1));
    }
    IntArrayList sorted = new IntArrayList();
    counts.forEach((entry, count) -> sorted.addAll(IntArrayList.of(entry, count)));
    return sorted;
  }

  /** Returns the heads that a queue in a state may have. */
  List<Arrangement> arrangements(PartStates queue, int number) {
    IntArrayList state = queue.get(number);
    if (!isCounted(queue.part, state)) {
      return List.of(new Arrangement(state, 1));
    }
    List<Arrangement> all = new ArrayList<>();
    for (int i = 0; i < state.size(); i += 2) {
      IntArrayList entries = new IntArrayList(state.subList(i, state.size()));
      entries.addAll(state.subList(0, i));
      all.add(new Arrangement(entries, (double) state.getInt(i + 1) / queue.size(number)));
    }
    return all;
  }

  /** Returns the largest share of a part's members that wait among unlike ones, in no order. */
  double mixing(List<PartStates> parts) {
    return parts.stream().mapToDouble(this::shareOfMixed).max().orElse(0);
  }

  /** Where no long run has been solved, a part that can be mixed is taken to be so always. */
  private double shareOfMixed(PartStates part) {
    double mixed = 0;
    double all = 0;
    for (int number = 0; number < part.count(); number++) {
      boolean isMixed = isMixed(part.part, part.get(number));
      if (part.lastFound.length == 0 && isMixed) {
        return 1;
      }
      double members =
          number < part.lastFound.length ? part.lastFound[number] * part.size(number) : 0;
      mixed += isMixed ? members : 0;
      all += members;
    }
    return mixed > 0 ? mixed / all : 0;
  }

  private boolean isMixed(Part part, IntArrayList state) {
    if (part.kind() != Part.Kind.AUTOMATON) {
      return part.kind() == Part.Kind.QUEUE
          && state.size() > 2
          && (isCounted(part, state) || isLeft(rules.components().queues().get(part.index())));
    }
    Set<List<Integer>> seen = new HashSet<>();
    for (int i = 0; i < state.size(); i += 2) {
      LocalState local = rules.local(state.getInt(i));
      if (unlikeWaiting.contains(List.of(local.automaton(), local.state()))
          && !seen.add(List.of(local.state(), local.memberClass()))) {
        return true;
      }
    }
    return false;
  }

  /** Numbers keep their order, which may be the very thing that the model is about. */
  private boolean isCounted(Part part, IntArrayList state) {
    return part.kind() == Part.Kind.QUEUE
        && state.size() > 2
        && countedQueues.get(part.index())
        && IntStream.range(0, state.size() / 2)
            .noneMatch(i -> Values.isInteger(rules.local(state.getInt(2 * i)).argument(0)));
  }

  /** Counts the sequences of classes that a queue can hold, or enough of them to pass the limit. */
  private double orders(int queue) {
    int longest = Math.min(rules.components().queues().get(queue).capacity(), LONGEST_COUNTED);
    double[] byLength = new double[longest + 1];
    byLength[0] = 1;
    List<Automaton> automata = rules.components().automata();
    for (int a = 0; a < automata.size(); a++) {
      for (Automaton.MemberClass members :
          rules.layout().mayBeQueued(queue, a)
              ? automata.get(a).classes()
              : List.<Automaton.MemberClass>of()) {
        int most = automata.get(a).reservoir() == Automaton.BOUNDED ? members.size() : longest;
        for (int length = longest; length > 0; length--) {
          for (int own = 1; own <= Math.min(most, length); own++) {
            byLength[length] += LongMath.binomial(length, own) * byLength[length - own];
          }
        }
      }
    }
    return Arrays.stream(byLength).sum();
  }

  private static boolean isLeft(Queue queue) {
    return queue.ports().stream().anyMatch(port -> port.operation() == Queue.Operation.LEAVE);
  }

  /** A head that can stay and hold up the others must be remembered. */
  private boolean takesAnyEntryAtOnce(Queue queue) {
    return queue.arity() == 1
        && queue.priority() instanceof Expression.Constant
        && queue.ports().stream()
            .allMatch(
                port ->
                    port.operation() != Queue.Operation.PUT_FIRST
                        && (port.operation() != Queue.Operation.TAKE
                            || rules.transitions().stream()
                                .filter(one -> one.event() == port.event())
                                .allMatch(this::acceptsAnyEntry)));
  }

  private boolean acceptsAnyEntry(CompiledTransition taker) {
    Transition transition = taker.definition();
    int arity =
        rules
            .components()
            .automata()
            .get(taker.automaton())
            .states()
            .get(transition.source())
            .arity();
    return transition.event() != null
        && transition.event().arguments().get(0) instanceof Argument.Name name
        && (transition.passive()
            ? name.slot() == Transition.SELF
            : name.slot() > arity && transition.timing() instanceof Timing.Instant)
        && !Expressions.slots(transition.guard()).get(name.slot());
  }
}
