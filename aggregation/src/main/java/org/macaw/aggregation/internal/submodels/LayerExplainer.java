package org.macaw.aggregation.internal.submodels;

import static org.macaw.automata.internal.text.Wording.row;

import java.util.List;
import java.util.Locale;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;

/** Describes the submodels of a system in layers. */
final class LayerExplainer {
  private LayerExplainer() {}

  static Explanation explain(LayerIteration iteration) {
    return new Explanation(
        List.of(submodels(iteration), links(iteration), equations(), convergence(iteration)));
  }

  private static Explanation.Section submodels(LayerIteration iteration) {
    List<List<String>> table =
        Wording.table("layer", "members", "callers", "stages before the reply", "after", "states");
    iteration.submodels.forEach(
        (layer, submodel) -> {
          ServerPhases detail = submodel.chain.detail;
          table.add(
              row(
                  layer.pool,
                  layer.threads,
                  detail.tracked() || detail.links() == 1
                      ? detail.links()
                      : detail.links() + ", merged",
                  detail.earlyStages(),
                  detail.lateGroups() == 0 ? 0 : detail.lateStages(),
                  submodel.chain.size()));
        });
    return new Explanation.Section(
        "Layers",
        List.of(
            "Views of the whole system would be too large, so each server has a chain of its own."),
        table);
  }

  private static Explanation.Section links(LayerIteration iteration) {
    List<List<String>> table =
        Wording.table(
            "caller", "server", "flow", "wait", "time to the reply", "scv", "back at once");
    for (Link link : iteration.hierarchy.links) {
      Moments early = link.holding().early();
      table.add(
          row(
              link.caller == null ? "(does not wait)" : link.caller.pool,
              link.server.pool,
              rounded(link.flow()),
              rounded(link.wait),
              rounded(link.stretch * early.mean()),
              rounded(early.scv()),
              rounded(link.average(job -> job.returning))));
    }
    return new Explanation.Section("Calls", List.of(), table);
  }

  private static Explanation.Section equations() {
    return new Explanation.Section(
        "Equations",
        List.of(
            "For a caller T with k members held at a server S:",
            "  demand      g(T,S,k): the weight of k in the closed network of T's members without S",
            "  chain       P(S): arrivals at g(T,S,k+1) / g(T,S,k), and stages fitted to S's holding times",
            "  resistance  f(T,S,k) = P(S,k) / g(T,S,k), which is S as a station in the network of T"),
        List.of());
  }

  private static Explanation.Section convergence(LayerIteration iteration) {
    List<List<String>> table = Wording.table("pass", "change");
    for (double change : iteration.substitution.changes()) {
      table.add(row(table.size(), String.format(Locale.ROOT, "%.1e", change)));
    }
    return new Explanation.Section(
        "Convergence",
        List.of("The change is the largest relative step or imbalance of a flow or a time."),
        table);
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
