package org.macaw.formats.internal.prism;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.Algebra;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.grammar.PrismParser.AlphabetisedContext;
import org.macaw.formats.internal.grammar.PrismParser.CommandContext;
import org.macaw.formats.internal.grammar.PrismParser.CompositionContext;
import org.macaw.formats.internal.grammar.PrismParser.HidingContext;
import org.macaw.formats.internal.grammar.PrismParser.NameContext;
import org.macaw.formats.internal.grammar.PrismParser.RestrictedContext;
import org.macaw.formats.internal.grammar.PrismParser.SingleContext;
import org.macaw.formats.internal.grammar.PrismParser.SystemContext;

/**
 * The ways in which modules move together, as {@code system ... endsystem} composes them. Without
 * that, all the modules that have an action take part in it.
 */
final class Synchronisations {
  private static final int MOST = 100_000;

  /**
   * One way to move, which becomes an event.
   *
   * @param action its name after hiding and renaming
   * @param parties for each module that takes part, the action of its commands
   */
  record Meeting(String action, Map<ModuleInstance, String> parties) {}

  /** A part of the system. An action of its alphabet that has no meeting is blocked. */
  private record Subsystem(Set<String> alphabet, List<Meeting> meetings) {}

  private final Map<String, ModuleInstance> modules = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Subsystem whole;

  Synchronisations(List<ModuleInstance> all, List<SystemContext> systems) {
    all.forEach(module -> modules.put(module.name(), module));
    if (systems.size() > 1) {
      throw SourceLocations.error(systems.get(1), "there is already a 'system ... endsystem'");
    } else if (systems.isEmpty()) {
      whole =
          Algebra.byHalves(
              all.stream().map(Synchronisations::alone).toList(),
              (left, right) -> alphabetised(left, right, all.get(0).declaration()));
      return;
    }
    whole = compose(systems.get(0).composition(), 0);
    Set<String> missing = Sets.difference(modules.keySet(), used);
    if (!missing.isEmpty()) {
      throw SourceLocations.error(
          systems.get(0), "the system leaves out the module '" + missing.iterator().next() + "'");
    }
  }

  List<Meeting> meetings() {
    return whole.meetings;
  }

  /** Returns the actions that can be seen from outside, even those that are blocked. */
  Set<String> alphabet() {
    return whole.alphabet;
  }

  private Subsystem compose(CompositionContext syntax, int depth) {
    if (depth > Limits.DEPTH) {
      throw SourceLocations.error(syntax, "this system is nested too deeply");
    } else if (syntax instanceof SingleContext single) {
      return alone(module(single.name()));
    }
    requireParentheses(syntax);
    List<Subsystem> parts = new ArrayList<>();
    syntax
        .getRuleContexts(CompositionContext.class)
        .forEach(part -> parts.add(compose(part, depth + 1)));
    List<String> names =
        syntax.getRuleContexts(NameContext.class).stream().map(NameContext::getText).toList();
    Map<String, String> renaming = new HashMap<>();
    if (syntax instanceof AlphabetisedContext) {
      return alphabetised(parts.get(0), parts.get(1), syntax);
    } else if (parts.size() == 2) {
      return parallel(parts.get(0), parts.get(1), Set.copyOf(names), syntax);
    } else if (syntax instanceof HidingContext) {
      names.forEach(name -> renaming.put(name, Commands.UNLABELLED));
    } else {
      for (List<String> pair : Lists.partition(names, 2)) {
        if (renaming.put(pair.get(0), pair.get(1)) != null) {
          throw SourceLocations.error(syntax, "'" + pair.get(0) + "' is renamed twice");
        }
      }
    }
    return renamed(parts.get(0), action -> renaming.getOrDefault(action, action));
  }

  /** PRISM's manual gives the parallel operators no order, and a guess could change the model. */
  private static void requireParentheses(CompositionContext syntax) {
    for (CompositionContext part : syntax.getRuleContexts(CompositionContext.class)) {
      boolean associates =
          part.getClass().equals(syntax.getClass()) && !(part instanceof RestrictedContext);
      if (isParallel(syntax) && isParallel(part) && !associates) {
        throw SourceLocations.error(
            part, "put parentheses around this, to say which modules are composed first");
      }
    }
  }

  private static boolean isParallel(CompositionContext syntax) {
    return syntax.getRuleContexts(CompositionContext.class).size() == 2;
  }

  private ModuleInstance module(NameContext syntax) {
    String name = syntax.getText();
    ModuleInstance module = modules.get(name);
    if (module == null) {
      throw SourceLocations.error(
          syntax, "no module is called '" + name + "'" + NearestName.hint(name, modules.keySet()));
    } else if (!used.add(name)) {
      throw SourceLocations.error(syntax, "the module '" + name + "' is in the system twice");
    }
    return module;
  }

  private static Subsystem alone(ModuleInstance module) {
    Set<String> alphabet = new LinkedHashSet<>();
    for (CommandContext command : module.body().command()) {
      if (command.name() != null) {
        alphabet.add(module.renamed(command.name()));
      }
    }
    return new Subsystem(
        alphabet,
        alphabet.stream().map(action -> new Meeting(action, Map.of(module, action))).toList());
  }

  private static Subsystem renamed(Subsystem part, UnaryOperator<String> renaming) {
    Set<String> alphabet =
        part.alphabet.stream().map(renaming).collect(Collectors.toCollection(LinkedHashSet::new));
    alphabet.remove(Commands.UNLABELLED);
    return new Subsystem(
        alphabet,
        part.meetings.stream()
            .map(one -> new Meeting(renaming.apply(one.action), one.parties))
            .toList());
  }

  private static Subsystem alphabetised(Subsystem left, Subsystem right, ParserRuleContext at) {
    return parallel(left, right, Sets.intersection(left.alphabet, right.alphabet), at);
  }

  private static Subsystem parallel(
      Subsystem left, Subsystem right, Set<String> shared, ParserRuleContext at) {
    ListMultimap<String, Meeting> partners = Multimaps.index(right.meetings, Meeting::action);
    List<Meeting> meetings = new ArrayList<>();
    for (Meeting own : left.meetings) {
      if (!shared.contains(own.action)) {
        meetings.add(own);
        continue;
      }
      for (Meeting other : partners.get(own.action)) {
        Map<ModuleInstance, String> parties = new LinkedHashMap<>(own.parties);
        parties.putAll(other.parties);
        meetings.add(new Meeting(own.action, parties));
      }
      if (meetings.size() > MOST) {
        throw SourceLocations.error(at, "the modules can meet in more than " + MOST + " ways");
      }
    }
    right.meetings.stream().filter(other -> !shared.contains(other.action)).forEach(meetings::add);
    return new Subsystem(new LinkedHashSet<>(Sets.union(left.alphabet, right.alphabet)), meetings);
  }
}
