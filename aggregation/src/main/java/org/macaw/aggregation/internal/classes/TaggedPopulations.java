package org.macaw.aggregation.internal.classes;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.Layout;

/**
 * The automata whose members are hidden and tagged, with the traits of their classes. Only rates,
 * mean delays and weights may differ within a group; any other difference separates classes.
 */
public final class TaggedPopulations {
  private final Components components;
  private final MemberFlow flow;
  private final List<ClassTraits> classes = new ArrayList<>();

  /**
   * Analyses a model.
   *
   * @param alsoTagged automata of one class that need a view, to follow them through a queue
   * @param observed expressions that must be readable from a state with hidden members
   */
  public TaggedPopulations(Components components, BitSet alsoTagged, List<Expression> observed) {
    this.components = components;
    flow = new MemberFlow(components);
    Layout layout = new Layout(components);
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      boolean population =
          automaton.reservoir() == Automaton.BOUNDED
              && (presentClasses(a) > 1 || alsoTagged.get(a));
      for (int k = 1; population && k <= automaton.classes().size(); k++) {
        if (automaton.classes().get(k - 1).size() > 0) {
          classes.add(
              new ClassTraits(a, k, layout.memberClass(a, k), automaton.classes().get(k - 1)));
        }
      }
    }
    for (int a = 0; a < components.automata().size(); a++) {
      for (Transition transition : components.automata().get(a).transitions()) {
        read(a, transition);
      }
    }
    for (int q = 0; q < components.queues().size(); q++) {
      Expression priority = components.queues().get(q).priority();
      for (int field : Expressions.slots(priority).stream().toArray()) {
        for (ClassTraits traits : classesOf(flow.inField(q, field))) {
          traits.structure.add(new Specialiser(field, traits.number).fold(priority));
        }
      }
    }
    observed.forEach(this::separateCounted);
  }

  /** Returns the automata whose members make some stays, or own the entries that do. */
  public static BitSet staying(Components components, List<TimeQuestion> questions) {
    BitSet automata = new BitSet();
    for (TimeQuestion question : questions) {
      for (Time.Place place : ((Time.Stay) question.time()).places()) {
        if (place.automaton() != Time.ANY) {
          automata.set(place.automaton());
        } else if (place instanceof Time.InQueue in
            && components.queues().get(in.queue()).arity() > 0) {
          automata.or(new MemberFlow(components).inField(in.queue(), 0));
        }
      }
    }
    return automata;
  }

  /** Returns the groups, split further by time scale into at least {@code count} if they can be. */
  public List<List<ClassTraits>> groups(int count) {
    List<List<ClassTraits>> groups = Clustering.by(classes, traits -> traits.structure);
    return bundles(groups, count);
  }

  /**
   * Splits sets of classes that have one structure by their time scales, into at most {@code
   * count}.
   */
  public static List<List<ClassTraits>> bundles(List<List<ClassTraits>> sets, int count) {
    return Clustering.refine(
        sets,
        count,
        traits -> {
          DoubleArrayList all = new DoubleArrayList(traits.scales);
          // Held time scales can be compared only between classes whose holders have the same
          // structure.
          all.add(traits.heldScales.doubleStream().average().orElse(0));
          return all;
        });
  }

  /** Returns the clusters of a group that a holder tells apart: {@code count} if there can be. */
  public static List<List<ClassTraits>> clusters(List<ClassTraits> group, int count) {
    return Clustering.refine(
        Clustering.by(group, traits -> traits.heldStructure), count, traits -> traits.heldScales);
  }

  public List<ClassTraits> classes() {
    return classes;
  }

  private void read(int automaton, Transition transition) {
    Expression amount = transition.timing().amount();
    int arity = components.automata().get(automaton).states().get(transition.source()).arity();
    for (Expression expression : expressionsOf(transition)) {
      separateCounted(expression);
      for (int slot : Expressions.slots(expression).stream().toArray()) {
        boolean held = slot != Transition.SELF && slot <= arity;
        for (ClassTraits traits : classesOf(flow.inSlot(automaton, transition, slot))) {
          Expression folded = new Specialiser(slot, traits.number).fold(expression);
          @SuppressWarnings("ReferenceEquality") // An equal guard is another expression.
          boolean drawn =
              expression == amount
                  && !transition.passive()
                  && isWidest(automaton, transition, slot, traits.automaton);
          (held ? traits.heldStructure : traits.structure)
              .add(
                  drawn
                      ? Specialiser.skeleton(folded, held ? traits.heldScales : traits.scales)
                      : folded);
        }
      }
    }
  }

  /** An amount may depend on one hidden class only: that of the automaton with the most classes. */
  private boolean isWidest(int automaton, Transition transition, int slot, int population) {
    return Expressions.slots(transition.timing().amount()).stream()
        .filter(other -> other != slot)
        .flatMap(other -> flow.inSlot(automaton, transition, other).stream())
        .allMatch(rival -> presentClasses(rival) < presentClasses(population));
  }

  /** Gives a class its own group if an expression counts it apart from the other classes. */
  private void separateCounted(Expression expression) {
    Expressions.walk(
        expression,
        part -> {
          if (part instanceof Expression.StateCount count && count.classNumber() != null) {
            separate(count.automaton(), count.classNumber());
          } else if (part instanceof Expression.QueueCount count) {
            if (count.selector() instanceof ClassSelector.Numbered numbered) {
              separate(numbered.automaton(), numbered.number());
            } else if (count.selector() instanceof ClassSelector.SameAs) {
              flow.inField(count.queue(), 0).stream()
                  .forEach(automaton -> separate(automaton, part));
            }
          }
        });
  }

  private void separate(int automaton, Expression number) {
    for (ClassTraits traits : classes) {
      if (traits.automaton == automaton
          && (!(number instanceof Expression.Constant constant)
              || constant.value() == traits.number)) {
        traits.structure.add(traits);
      }
    }
  }

  private List<ClassTraits> classesOf(BitSet automata) {
    return classes.stream().filter(traits -> automata.get(traits.automaton)).toList();
  }

  private long presentClasses(int automaton) {
    return components.automata().get(automaton).classes().stream()
        .filter(members -> members.size() > 0)
        .count();
  }

  private static List<Expression> expressionsOf(Transition transition) {
    Timing timing = transition.timing();
    List<Expression> all =
        new ArrayList<>(
            List.of(timing.amount(), timing.scv(), timing.priority(), transition.guard()));
    transition.updates().forEach(update -> all.add(update.value()));
    Transition.EventUse use = transition.event();
    for (Argument argument :
        Iterables.concat(
            transition.targetArguments(), use == null ? List.<Argument>of() : use.arguments())) {
      if (argument instanceof Argument.Computed computed) {
        all.add(computed.value());
      }
    }
    return all;
  }
}
