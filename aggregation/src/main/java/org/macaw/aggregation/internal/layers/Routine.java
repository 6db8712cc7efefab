package org.macaw.aggregation.internal.layers;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * What a server does for one kind of request, or a client in one cycle: a random walk from step 0.
 * The steps before the reply are called early, and those after it late.
 */
public final class Routine {
  /** The caller as it stands while the request is queued. */
  final @Nullable Caller caller;

  /** The request's first argument. */
  final @Nullable RoleArgument subject;

  private final MemberPool pool;
  private final List<RoutineStep> steps;
  private final double[] visits;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> withinPhase;
  private final Supplier<LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj>> acrossPhases =
      Suppliers.memoize(() -> factor(walk(true)));

  Routine(
      MemberPool pool,
      @Nullable Caller caller,
      @Nullable RoleArgument subject,
      List<RoutineStep> steps) {
    this.pool = pool;
    this.caller = caller;
    this.subject = subject;
    this.steps = List.copyOf(steps);
    double[] start = new double[steps.size()];
    start[0] = 1;
    visits = solve(factor(CommonOps_DSCC.transpose(walk(true), null, null)), start);
    withinPhase = factor(walk(false));
  }

  public MemberPool pool() {
    return pool;
  }

  /** Returns the pool whose member waits for this routine, if any does. */
  public Optional<MemberPool> callers() {
    return Optional.ofNullable(caller).map(Caller::pool);
  }

  public List<RoutineStep> steps() {
    return steps;
  }

  /** Returns how often one run takes a step. */
  public double visits(int step) {
    return visits[step];
  }

  public boolean isEarly(int step) {
    return caller == null || steps.get(step).held != null;
  }

  /** Tells whether an edge leads to another step of the same phase. */
  public boolean continuesPhase(int step, RoutineStep.Edge edge) {
    return edge.target() != RoutineStep.END && isEarly(step) == isEarly(edge.target());
  }

  /** Returns, for each step, the expected sum of the gains from it to the end of its phase. */
  public double[] toEndOfPhase(double[] gains) {
    return solve(withinPhase, gains);
  }

  /** Returns, for each step, the expected sum of the gains from it to the end of the run. */
  public double[] toEnd(double[] gains) {
    return solve(acrossPhases.get(), gains);
  }

  /** Passes on each request that a run makes without waiting, and how often. */
  public void forEachPost(ObjDoubleConsumer<Routine> action) {
    forEachEffect(
        (effect, times) -> {
          if (effect.posted() != null) {
            action.accept(effect.posted(), times);
          }
        });
  }

  void forEachEffect(ObjDoubleConsumer<VisibleEffect> action) {
    for (int i = 0; i < steps.size(); i++) {
      for (RoutineStep.Edge edge : steps.get(i).edges()) {
        action.accept(edge.effect(), visits[i] * edge.probability());
      }
    }
  }

  /** Returns the identity less the matrix of the edges' probabilities. */
  private DMatrixSparseCSC walk(boolean wholeRun) {
    DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(steps.size(), steps.size(), 0);
    for (int i = 0; i < steps.size(); i++) {
      Map<Integer, Double> row = new TreeMap<>(Map.of(i, 1.0));
      for (RoutineStep.Edge edge : steps.get(i).edges()) {
        if (wholeRun ? edge.target() != RoutineStep.END : continuesPhase(i, edge)) {
          row.merge(edge.target(), -edge.probability(), Double::sum);
        }
      }
      for (Map.Entry<Integer, Double> entry : row.entrySet()) {
        matrix.addItem(i, entry.getKey(), entry.getValue());
      }
    }
    return DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null);
  }

  private static LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factor(DMatrixSparseCSC matrix) {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    NotLayered.unless(solver.setA(matrix), "a member may never finish a request");
    return solver;
  }

  private static double[] solve(
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    solver.solve(DMatrixRMaj.wrap(right.length, 1, right), solution);
    return solution.data;
  }
}
