package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.Signatures;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Observables.ClassInfo;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;

/** The classes of every automaton, and where their members start. */
public final class Populations {

  private final Problems problems;
  private final Map<Integer, List<ClassInfo>> classes = new HashMap<>();
  private final Map<Integer, Integer> totals = new HashMap<>();

  public Populations(Problems problems) {
    this.problems = problems;
  }

  /** Returns the classes of an automaton: none if they are in error. */
  List<ClassInfo> classes(AutomatonOutline automaton) {
    return classes.getOrDefault(automaton.index(), List.of());
  }

  int size(AutomatonOutline automaton) {
    return totals.getOrDefault(automaton.index(), 0);
  }

  /** Works out the classes of an automaton, and returns them with their initial states. */
  List<Automaton.MemberClass> populate(AutomatonOutline automaton, TermChecker terms) {
    int[] sizes = sizes(automaton, terms);
    List<Term.Name> names = automaton.syntax().classNames();
    List<ClassInfo> infos = new ArrayList<>();
    boolean unbounded = automaton.reservoir() != Automaton.BOUNDED;
    int total = unbounded ? Integer.MAX_VALUE : 0;
    for (int i = 0; i < sizes.length; i++) {
      infos.add(
          new ClassInfo(
              automaton.index(),
              i + 1,
              names.isEmpty() ? Integer.toString(i + 1) : names.get(i).text(),
              unbounded || sizes[i] > 0));
      total += sizes[i];
    }
    classes.put(automaton.index(), infos);
    totals.put(automaton.index(), total);
    problems.spend((long) sizes.length * automaton.states().size(), automaton.name().location());
    Map<Integer, int[]> starts = starts(automaton, sizes, terms);
    List<Automaton.MemberClass> members = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      List<Integer> initial = new ArrayList<>(Collections.nCopies(automaton.states().size(), 0));
      for (Map.Entry<Integer, int[]> start : starts.entrySet()) {
        initial.set(start.getKey(), start.getValue()[i]);
      }
      members.add(new Automaton.MemberClass(infos.get(i).label(), List.copyOf(initial)));
    }
    return List.copyOf(members);
  }

  private int[] sizes(AutomatonOutline automaton, TermChecker terms) {
    Term term = automaton.syntax().sizes();
    if (term == null) {
      return new int[] {1};
    } else if (automaton.reservoir() != Automaton.BOUNDED) {
      // Those in the initial state are not counted.
      return new int[] {0};
    }
    int[] sizes = counts(term, automaton.scope(), terms);
    if (sizes == null) {
      return new int[0];
    }
    long total = 0;
    for (int size : sizes) {
      total += size;
    }
    if (sizes.length == 0 || sizes.length > Limits.CLASSES) {
      problems.error(
          term.location(),
          automaton.name().quoted()
              + " has "
              + sizes.length
              + " classes, but must have from 1 to "
              + Limits.CLASSES);
    } else if (total > Limits.MEMBERS) {
      problems.error(
          term.location(),
          automaton.name().quoted()
              + " has "
              + total
              + " members, but may have at most "
              + Limits.MEMBERS);
    } else {
      return sizes;
    }
    return new int[0];
  }

  /** Reads a number of members, or an array of them. */
  private int @Nullable [] counts(Term term, TermScope scope, TermChecker terms) {
    Value value = terms.value(term, scope);
    List<Value> elements = value instanceof Value.Array array ? array.elements() : List.of(value);
    problems.spend(elements.size(), term.location());
    int[] counts = new int[elements.size()];
    for (int i = 0; i < counts.length; i++) {
      String what =
          counts.length == 1
              ? "the number of members"
              : "the number of members of class " + (i + 1);
      Integer count = terms.integer(elements.get(i), term.location(), scope, what);
      if (count == null) {
        return null;
      } else if (count < 0) {
        problems.error(term.location(), Requirement.NOT_NEGATIVE.complaint(what, count));
        return null;
      }
      counts[i] = count;
    }
    return counts;
  }

  /** Returns, for each initial state, the members of each class that start there. */
  private Map<Integer, int[]> starts(AutomatonOutline automaton, int[] sizes, TermChecker terms) {
    List<Declaration.Share> shares = automaton.syntax().initial();
    if (shares.isEmpty()) {
      return startInFirstState(automaton, sizes);
    } else if (automaton.reservoir() != Automaton.BOUNDED
        && (shares.size() > 1
            || shares.get(0).count() != null
            || !shares.get(0).arguments().isEmpty())) {
      problems.error(
          shares.get(0).state().location(),
          "infinitely many members start in one state, without a number or arguments");
      return Map.of();
    }
    Map<Integer, int[]> starts = new HashMap<>();
    int[] rest = null;
    boolean sound = true;
    for (Declaration.Share share : shares) {
      Integer state = initialState(automaton, share);
      int[] counts =
          share.count() == null
              ? new int[sizes.length]
              : shareOf(share.count(), automaton.scope(), sizes.length, terms);
      if (state == null || counts == null) {
        sound = false;
      } else if (starts.put(state, counts) != null || (share.count() == null && rest != null)) {
        problems.error(
            share.state().location(),
            "each initial state is named once, and all but one need a number of members");
        sound = false;
      } else if (share.count() == null) {
        rest = counts;
      }
    }
    return sound && placeAll(automaton, sizes, starts.values(), rest) ? starts : Map.of();
  }

  private Map<Integer, int[]> startInFirstState(AutomatonOutline automaton, int[] sizes) {
    Signatures states = automaton.states();
    if (states.size() > 0 && states.arity(0) == 0) {
      return Map.of(0, sizes);
    } else if (problems.sawWholeText() && states.size() == 0) {
      problems.error(
          automaton.name().location(),
          automaton.name().quoted()
              + " has no states; give it a transition, as in 'off -> on : rate 1'");
    } else if (problems.sawWholeText()) {
      problems.error(
          states.name(0).location(),
          "members start in the source of the first transition, which has arguments; give them values with 'initial', or name another state");
    }
    return Map.of();
  }

  private @Nullable Integer initialState(AutomatonOutline automaton, Declaration.Share share) {
    Term.Name name = share.state();
    Integer state = automaton.state(name, problems);
    if (state != null && automaton.states().arity(state) != share.arguments().size()) {
      problems.error(
          name.location(),
          "the state "
              + name.quoted()
              + " has "
              + Wording.count(automaton.states().arity(state), "argument")
              + ", but 'initial' gives it "
              + share.arguments().size());
      return null;
    }
    return state;
  }

  private int @Nullable [] shareOf(Term term, TermScope scope, int classCount, TermChecker terms) {
    int[] counts = counts(term, scope, terms);
    if (counts != null && classCount > 0 && counts.length != classCount) {
      problems.error(
          term.location(),
          "expected an array with a number for each of the "
              + Wording.count(classCount, "class")
              + ", but found "
              + Wording.count(counts.length, "number"));
      return null;
    }
    return counts;
  }

  /** Gives the members that are left over to the state without a count, if there is one. */
  private boolean placeAll(
      AutomatonOutline automaton, int[] sizes, Collection<int[]> shares, int @Nullable [] rest) {
    for (int i = 0; i < sizes.length; i++) {
      long placed = 0;
      for (int[] share : shares) {
        placed += share[i];
      }
      if (rest != null && placed <= sizes[i]) {
        rest[i] = sizes[i] - (int) placed;
      } else if (placed != sizes[i]) {
        String owner =
            (sizes.length == 1 ? "" : "class " + classes(automaton).get(i).label() + " of ")
                + automaton.name().quoted();
        problems.error(
            automaton.syntax().initial().get(0).state().location(),
            "'initial' places "
                + Wording.count(placed, "member")
                + ", but "
                + owner
                + " has "
                + sizes[i]);
        return false;
      }
    }
    return true;
  }
}
