package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.network.Formulas.compare;
import static org.macaw.automata.internal.network.Formulas.constant;
import static org.macaw.automata.internal.network.Formulas.times;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.JobClass;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.network.Draft.Spot;

/**
 * A station that serves its newest jobs. They hold ranks from 1, the newest, to the number of
 * servers. The others lie in a stack, whose entries remember their class and phase.
 */
final class Stack {
  /** A state in which a job's service ends at some rate. */
  record Ending(Spot spot, Expression rate) {}

  private final Draft draft;
  private final Service service;
  private final int ranks;
  private final Draft.Line line;
  private final Expression arriving;
  private final List<Expression> holders = new ArrayList<>();
  private final List<Ending> endings = new ArrayList<>();
  private int codes;

  Stack(Network network, Draft draft, Service service) {
    this.draft = draft;
    this.service = service;
    int jobs = network.classes().stream().mapToInt(JobClass::population).sum();
    ranks = network.open() ? service.servers() : Math.max(1, Math.min(jobs, service.servers()));
    line = draft.line(service.index(), Queue.Operation.PUT_FIRST, service.station().location());
    arriving =
        Draft.count(
            service.served().stream().map(c -> draft.spot(c, service.index(), "")).toList());
    for (int rank = 1; rank <= ranks; rank++) {
      List<Spot> spots = new ArrayList<>();
      for (int c : service.served()) {
        for (int phase = 0; phase < Coxian.phases(scv(c)); phase++) {
          spots.add(ranked(c, rank, phase));
        }
      }
      holders.add(Draft.count(spots));
    }
    for (int c : service.served()) {
      move(
          draft.spot(c, service.index(), ""),
          ranked(c, 1, 0),
          null,
          free(1),
          c - service.served().get(service.served().size() - 1));
      for (int phase = 0; phase < Coxian.phases(scv(c)); phase++) {
        shift(c, phase);
        serve(c, phase);
      }
    }
  }

  List<Ending> endings() {
    return endings;
  }

  /** An arrival pushes the jobs down as far as the first gap. Otherwise they close the gaps. */
  private void shift(int jobClass, int phase) {
    Expression pushed =
        times(
            compare(arriving, BinaryOperation.GREATER, 0),
            compare(holders.get(0), BinaryOperation.GREATER, 0));
    Expression calm = compare(arriving, BinaryOperation.EQUAL, 0);
    for (int rank = 1; rank < ranks; rank++) {
      Spot upper = ranked(jobClass, rank, phase);
      Spot lower = ranked(jobClass, rank + 1, phase);
      move(upper, lower, null, times(pushed, free(rank + 1)), rank);
      move(lower, upper, null, times(calm, free(rank)), rank);
    }
    Spot last = ranked(jobClass, ranks, phase);
    Spot preempted = draft.spot(jobClass, service.index(), "preempted in phase " + (phase + 1));
    codes++;
    move(last, preempted, Draft.send(line.put(), codes), pushed, ranks);
    move(preempted, last, Draft.send(line.take(), codes), times(calm, free(ranks)), ranks);
  }

  private void serve(int jobClass, int phase) {
    double rate = Coxian.rate(scv(jobClass), phase) / service.time(jobClass);
    double ending = Coxian.ending(scv(jobClass), phase);
    for (int rank = 1; rank <= ranks; rank++) {
      Spot spot = ranked(jobClass, rank, phase);
      if (ending > 0) {
        endings.add(new Ending(spot, times(service.serverSpeed(), constant(rate * ending))));
      }
      if (ending < 1) {
        Timing timing =
            new Timing.Rate(times(service.serverSpeed(), constant(rate * (1 - ending))));
        draft.step(spot, ranked(jobClass, rank, phase + 1), null, Expression.ONE, timing);
      }
    }
  }

  /** Returns the jobs of a class that are being served. */
  Expression inService(int jobClass) {
    List<Spot> spots = new ArrayList<>();
    for (int rank = 1; rank <= ranks; rank++) {
      for (int phase = 0; phase < Coxian.phases(scv(jobClass)); phase++) {
        spots.add(ranked(jobClass, rank, phase));
      }
    }
    return Draft.count(spots);
  }

  /** A fixed time has no phases; {@link NetworkLowering#requireRules} refuses it here. */
  private double scv(int jobClass) {
    return service.scv(jobClass) == 0 ? 1 : service.scv(jobClass);
  }

  private void move(
      Spot from, Spot to, Transition.@Nullable EventUse event, Expression guard, int rank) {
    draft.step(from, to, event, guard, Draft.atOnce(Expression.ONE, Draft.Urgency.START, rank));
  }

  private Expression free(int rank) {
    return compare(holders.get(rank - 1), BinaryOperation.EQUAL, 0);
  }

  private Spot ranked(int jobClass, int rank, int phase) {
    return draft.spot(jobClass, service.index(), "rank " + rank + ", phase " + (phase + 1));
  }
}
