package org.macaw.automata.internal.network;

import static org.macaw.automata.internal.expression.Algebra.compare;
import static org.macaw.automata.internal.expression.Algebra.constant;
import static org.macaw.automata.internal.expression.Algebra.sum;
import static org.macaw.automata.internal.expression.Algebra.times;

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
import org.macaw.automata.internal.network.ComponentsBuilder.Spot;

/**
 * A service that preempts. Its foremost jobs hold ranks from 1 to the number of servers, and as
 * many ranks work as servers are available. Under lifo rank 1 is the newest job, and the others lie
 * in a stack whose entries remember their class and phase. Under fifo it is the oldest.
 */
final class PreemptiveService {
  /** A state in which a job's service ends at some rate. */
  record Ending(Spot spot, Expression rate) {}

  private final ComponentsBuilder builder;
  private final StationService service;
  private final int ranks;
  private final Expression arriving;
  private final List<Expression> holders = new ArrayList<>();
  private final List<Ending> endings = new ArrayList<>();
  private int codes;

  PreemptiveService(Network network, ComponentsBuilder builder, StationService service) {
    this.builder = builder;
    this.service = service;
    int jobs = network.classes().stream().mapToInt(JobClass::population).sum();
    ranks = network.open() ? service.servers() : Math.max(1, Math.min(jobs, service.servers()));
    arriving =
        ComponentsBuilder.count(
            service.served().stream().map(c -> builder.spot(c, service.index(), "")).toList());
    for (int rank = 1; rank <= ranks; rank++) {
      List<Spot> spots = new ArrayList<>();
      for (int c : service.served()) {
        for (int phase = 0; phase < Coxian.phases(scv(c)); phase++) {
          spots.add(ranked(c, rank, phase));
        }
      }
      holders.add(ComponentsBuilder.count(spots));
    }
    if (service.order() == StationService.Order.LAST_COME) {
      newestFirst();
    } else {
      oldestFirst();
    }
  }

  private void newestFirst() {
    ComponentsBuilder.Line line =
        builder.line(
            service.lineName(service.served()),
            Queue.Operation.PUT_FIRST,
            builder.follows(service.index()),
            service.station().location());
    for (int c : service.served()) {
      move(
          builder.spot(c, service.index(), ""),
          ranked(c, 1, 0),
          null,
          free(1),
          c - service.served().get(service.served().size() - 1));
      for (int phase = 0; phase < Coxian.phases(scv(c)); phase++) {
        shift(c, phase, line);
        serve(c, phase);
      }
    }
  }

  private void oldestFirst() {
    builder.startInOrder(service, service.served(), c -> ranked(c, ranks, 0), free(ranks), ranks);
    for (int c : service.served()) {
      for (int phase = 0; phase < Coxian.phases(scv(c)); phase++) {
        for (int rank = 1; rank < ranks; rank++) {
          move(ranked(c, rank + 1, phase), ranked(c, rank, phase), null, free(rank), rank);
        }
        serve(c, phase);
      }
    }
  }

  List<Ending> endings() {
    return endings;
  }

  /**
   * An arrival moves each job one rank down, as far as the first free rank. Otherwise jobs move up
   * to fill free ranks.
   */
  private void shift(int jobClass, int phase, ComponentsBuilder.Line line) {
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
    Spot preempted = builder.spot(jobClass, service.index(), "preempted in phase " + (phase + 1));
    codes++;
    move(last, preempted, line.put(codes), pushed, ranks);
    move(preempted, last, line.take(codes), times(calm, free(ranks)), ranks);
  }

  private void serve(int jobClass, int phase) {
    double rate = Coxian.rate(scv(jobClass), phase) / service.time(jobClass);
    double ending = Coxian.ending(scv(jobClass), phase);
    for (int rank = 1; rank <= ranks; rank++) {
      Spot spot = ranked(jobClass, rank, phase);
      Expression speed = times(service.serverSpeed(), works(rank));
      if (ending > 0) {
        endings.add(new Ending(spot, times(speed, constant(rate * ending))));
      }
      if (ending < 1) {
        Timing timing = new Timing.Rate(times(speed, constant(rate * (1 - ending))));
        builder.step(spot, ranked(jobClass, rank, phase + 1), null, Expression.ONE, timing);
      }
    }
  }

  /** Returns the jobs of a class that are being served. */
  Expression inService(int jobClass) {
    List<Expression> terms = new ArrayList<>();
    for (int rank = 1; rank <= ranks; rank++) {
      for (int phase = 0; phase < Coxian.phases(scv(jobClass)); phase++) {
        terms.add(
            times(ComponentsBuilder.count(List.of(ranked(jobClass, rank, phase))), works(rank)));
      }
    }
    return sum(terms);
  }

  private Expression works(int rank) {
    return compare(service.available(), BinaryOperation.GREATER, rank - 1);
  }

  /** A fixed time has no phases; {@link NetworkLowering#requireRules} refuses it here. */
  private double scv(int jobClass) {
    return service.scv(jobClass) == 0 ? 1 : service.scv(jobClass);
  }

  private void move(
      Spot from, Spot to, Transition.@Nullable EventUse event, Expression guard, int rank) {
    builder.step(
        from,
        to,
        event,
        guard,
        ComponentsBuilder.atOnce(Expression.ONE, ComponentsBuilder.Urgency.START, rank));
  }

  private Expression free(int rank) {
    return compare(holders.get(rank - 1), BinaryOperation.EQUAL, 0);
  }

  private Spot ranked(int jobClass, int rank, int phase) {
    return builder.spot(jobClass, service.index(), "rank " + rank + ", phase " + (phase + 1));
  }
}
