package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Editor;

/** Finds the common state behind a configuration, and the slot of everything in it. */
final class CommonStates {
  private final RoleAssignment roleAssignment;
  private final CohortHashes shapes;
  private final List<Formula> observed;
  private final Long2ObjectOpenHashMap<CommonState> byHash = new Long2ObjectOpenHashMap<>();
  private final List<CommonState> all = new ArrayList<>();

  /** For each cohort of the latest configuration, a hash of what it is and who holds it. */
  private long[] keys = new long[16];

  CommonStates(RoleAssignment roleAssignment, CohortHashes shapes, List<Expression> observed) {
    this.roleAssignment = roleAssignment;
    this.shapes = shapes;
    this.observed = observed.stream().map(roleAssignment.rules()::compile).toList();
  }

  List<CommonState> all() {
    return all;
  }

  /**
   * Returns the common state of a configuration.
   *
   * @param rivals the entries among which the oldest is about to be chosen
   * @param origin for a vanishing state, the tangible one that it came from
   */
  CommonState of(
      Configuration configuration, List<Cohort> cohorts, List<Cohort> rivals, int origin) {
    locate(cohorts);
    long hash = origin;
    for (int v = 0; v < roleAssignment.rules().components().variables().size(); v++) {
      hash = CohortHashes.combine(hash, configuration.variable(v));
    }
    for (Cohort cohort : cohorts) {
      hash += cohort.count() * CohortHashes.combine(0, keys[cohort.index()]);
    }
    CommonState state = byHash.get(hash);
    if (state == null) {

      double[] readings = new double[observed.size()];
      Arrays.setAll(readings, i -> observed.get(i).value(configuration.cells()));
      state = new CommonState(all.size(), slots(cohorts, rivals), readings);
      byHash.put(hash, state);
      all.add(state);
    }
    return state;
  }

  /** Returns the slot of a place in the latest configuration. */
  int slotOf(CommonState state, Editor.Place place) {
    return state.slotOf(kindOf(place), keyOf(place));
  }

  /** Lists the places of the members and labels that have a role. */
  List<Editor.Place> places(List<Cohort> cohorts) {
    List<Editor.Place> places = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      LocalState local = cohort.local();
      if (!local.isEntry() && roleAssignment.role(local.memberClass()) != null) {
        places.add(new Editor.Place(cohort, Editor.Place.ITSELF));
      }
      for (int i = 0; i < local.arity(); i++) {
        long value = local.argument(i);
        if (!Values.isInteger(value)
            && !Values.isMember(value)
            && roleAssignment.role(Values.payload(value)) != null) {
          places.add(new Editor.Place(cohort, i));
        }
      }
    }
    return places;
  }

  private void locate(List<Cohort> cohorts) {
    for (Cohort cohort : cohorts) {
      if (cohort.index() >= keys.length) {
        keys = Arrays.copyOf(keys, 2 * cohort.index());
      }
      keys[cohort.index()] = shapes.of(cohort);
    }
    long previous = 0;
    int run = 0;
    for (Cohort cohort : cohorts) {
      if (cohort.local().isEntry() && cohort.local().phase() == PartlyOrderedQueue.OUTSIDE) {
        // Order matters at the front. Runs of like entries are numbered, so that hiding the tagged
        // entry in a run gives the same key.
        run += keys[cohort.index()] == previous ? 0 : 1;
        previous = keys[cohort.index()];
        keys[cohort.index()] = CohortHashes.combine(previous, run);
      }
      if (cohort.holders() == 0) {
        spread(cohort, keys[cohort.index()], CohortHashes.DEPTH);
      }
    }
  }

  private void spread(Cohort holder, long path, int depth) {
    for (int i = 0; i < holder.local().arity() && depth > 0; i++) {
      Cohort held = holder.held(i);
      if (held != null) {
        keys[held.index()] += CohortHashes.combine(path, i);
        spread(held, CohortHashes.combine(path, i), depth - 1);
      }
    }
  }

  private List<CommonState.Slot> slots(List<Cohort> cohorts, List<Cohort> rivals) {
    List<CommonState.Slot> slots = new ArrayList<>();
    for (Editor.Place place : places(cohorts)) {
      add(
          slots,
          kindOf(place),
          keyOf(place),
          place.cohort().count(),
          Objects.requireNonNull(roleAssignment.role(place.memberClass())).group());
    }
    for (Cohort entry : rivals) {
      add(slots, CommonState.Kind.ENTRY, keys[entry.index()], entry.count(), -1);
      add(slots, CommonState.Kind.OLDEST, keys[entry.index()], entry.count(), -1);
    }
    return slots;
  }

  private static void add(
      List<CommonState.Slot> slots, CommonState.Kind kind, long key, int count, int group) {
    for (int i = 0; i < slots.size(); i++) {
      if (slots.get(i).key() == key && slots.get(i).kind() == kind) {
        slots.set(i, new CommonState.Slot(kind, key, slots.get(i).count() + count, group));
        return;
      }
    }
    slots.add(new CommonState.Slot(kind, key, count, group));
  }

  private static CommonState.Kind kindOf(Editor.Place place) {
    if (place.argument() != Editor.Place.ITSELF) {
      return CommonState.Kind.LABEL;
    }
    return place.cohort().local().isEntry() ? CommonState.Kind.ENTRY : CommonState.Kind.MEMBER;
  }

  private long keyOf(Editor.Place place) {
    long key = keys[place.cohort().index()];
    return place.argument() == Editor.Place.ITSELF
        ? key
        : CohortHashes.combine(key, place.argument());
  }
}
