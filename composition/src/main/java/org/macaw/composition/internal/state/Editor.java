package org.macaw.composition.internal.state;

import java.util.List;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.rules.LocalStates;
import org.macaw.composition.internal.rules.Values;

/**
 * Changes a configuration in ways that no transition does, for methods that hide or forget part of
 * the state between moves.
 */
public final class Editor {
  /**
   * Where a member or a label stands.
   *
   * @param argument the position of a label in the cohort, or {@link #ITSELF} for its members
   */
  public record Place(Cohort cohort, int argument) {
    public static final int ITSELF = -1;

    /** Returns the place of an argument or field that is no integer. */
    public static Place of(Cohort holder, int argument) {
      Cohort held = holder.held(argument);
      return held == null ? new Place(holder, argument) : new Place(held, ITSELF);
    }

    public int memberClass() {
      return argument == ITSELF
          ? cohort.local.memberClass()
          : Values.payload(cohort.local.argument(argument));
    }
  }

  private final Configuration configuration;
  private final long[] scratch = new long[1];
  private final CohortSplitter isolation;

  public Editor(Configuration configuration) {
    this.configuration = configuration;

    isolation = new CohortSplitter(configuration, scratch);
  }

  /** Lists all cohorts: the entries of each queue in order, then the members. */
  public List<Cohort> cohorts() {
    return configuration.cohorts();
  }

  /** Leaves only the first copy in a cohort, and moves the others to new ones. */
  public void single(Cohort cohort) {
    scratch[0] = cohort.member(0);
    isolation.isolate(1);
  }

  /** Lets a member that was split off join its like again. */
  public void rejoin(Cohort cohort) {
    configuration.settle(cohort);
  }

  /** Takes out a cohort. Whatever holds it, or is held by it, must go too. */
  public void remove(Cohort cohort) {
    if (cohort.local.isEntry()) {
      configuration.lines[cohort.local.queue()].remove(cohort);
    }
    configuration.count(cohort.local, -cohort.count);
    configuration.discard(cohort);
  }

  /** Gives the shared variables their first values. */
  public void resetVariables() {
    List<Variable> variables = configuration.rules().components().variables();
    for (int v = 0; v < variables.size(); v++) {
      configuration.setVariable(v, variables.get(v).initial());
    }
  }

  /** Gives another class to what stands at a place, in every copy. */
  public void reclass(Place place, int memberClass) {
    Cohort cohort = place.cohort();
    if (place.argument() != Place.ITSELF) {
      rekey(cohort, LocalStates.HEADER + place.argument(), Values.label(memberClass));
    } else {
      rekey(cohort, 0, memberClass);
      for (Cohort holder :
          cohort.holders == 0
              ? List.<Cohort>of()
              : cohort.holders == 1 ? List.of(configuration.holder(cohort)) : cohorts()) {
        for (int i = 0; i < holder.local.arity(); i++) {
          if (holder.held(i) == cohort) {
            rekey(holder, LocalStates.HEADER + i, Values.held(memberClass));
          }
        }
      }
    }
  }

  /** Marks entries. The rules ignore the mark, but entries with different marks are unlike. */
  public void mark(Cohort entry, int mark) {
    rekey(entry, LocalStates.PHASE, mark);
  }

  public static double priority(Cohort entry) {
    return entry.local.queuePriority();
  }

  /** Puts entries of one queue and one priority behind the others of that priority, in order. */
  public void requeue(List<Cohort> entries) {
    for (Cohort entry : entries) {
      QueueContents line = configuration.lines[entry.local.queue()];
      line.remove(entry);
      line.add(entry, false);
    }
  }

  private void rekey(Cohort cohort, int index, long value) {
    long[] key = cohort.local.key().clone();
    key[index] = value;
    configuration.move(cohort, configuration.rules().locals().intern(key));
  }
}
