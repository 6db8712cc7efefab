package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Declaration.Share;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;
import org.macaw.automata.internal.syntax.Use;
import org.macaw.automata.problem.Location;

/** Settles what an {@code initial} line says about states that have arguments. */
final class InitialStates {
  private int added;

  /**
   * Returns an automaton whose initial states have their arguments, and are named once each. A
   * state holds one set of initial arguments, so members with others start in a state of their own,
   * which they leave before anything else can happen.
   */
  Declaration.OfAutomaton resolve(Declaration.OfAutomaton automaton) {
    if (automaton.initial().isEmpty()) {
      return automaton;
    }
    Set<String> withArguments = new HashSet<>();
    for (TransitionSyntax transition : automaton.transitions()) {
      Stream.of(transition.source(), transition.target())
          .filter(state -> !state.arguments().isEmpty())
          .forEach(state -> withArguments.add(state.name().text()));
    }
    Set<String> named = new HashSet<>();
    List<Share> shares = new ArrayList<>();
    List<TransitionSyntax> transitions = new ArrayList<>(automaton.transitions());
    for (Share written : automaton.initial()) {
      Term.Name state = written.state();
      Share share = withArguments.contains(state.text()) ? withArgument(written) : written;
      if (named.add(state.text()) || share.arguments().isEmpty()) {
        shares.add(share);
      } else {
        Term.Name before =
            new Term.Name(state.text() + " (start " + (shares.size() + 1) + ")", state.location());
        shares.add(new Share(before, share.count()));
        transitions.add(firstStep(before, share));
      }
    }
    return new Declaration.OfAutomaton(
        automaton.name(),
        null,
        automaton.sizes(),
        automaton.classNames(),
        automaton.variables(),
        shares,
        transitions);
  }

  /** The parser reads the 2 of {@code s(2)} as members, which is right if s has no arguments. */
  private static Share withArgument(Share share) {
    if (!share.arguments().isEmpty()) {
      return share;
    } else if (share.count() instanceof Term.Index counted
        && counted.owner() instanceof Term.Group group) {
      return new Share(
          share.state(),
          List.of(group.inside()),
          new Term.Array(List.of(counted.index()), counted.location()));
    }
    return share.count() instanceof Term.Group group
        ? new Share(share.state(), List.of(group.inside()), null)
        : share;
  }

  /** Each such step has a priority of its own, so that they have only one order. */
  private TransitionSyntax firstStep(Term.Name before, Share share) {
    Location at = before.location();
    List<Term> values =
        share.arguments().stream().<Term>map(value -> new Term.Group(value, at)).toList();
    Term priority = new Term.Literal(Double.MAX_VALUE / ++added, at);
    return new TransitionSyntax(
        new Use(before, List.of()),
        new Use(share.state(), values),
        null,
        false,
        Map.of(TransitionSyntax.Keyword.PRIORITY, new TransitionSyntax.Clause(priority, at)),
        List.of(),
        List.of());
  }
}
