package org.macaw.examples;

import java.util.List;
import java.util.Locale;
import org.macaw.Comparison;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.language.NetworkBuilder;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** A comparison: how far is each method from the truth on a network with an erratic disk? */
public final class CompareMethods {
  private CompareMethods() {}

  /** Prints each method's throughput and error, and why a method gave no answer. */
  public static void main(String[] args) {
    Model office =
        NetworkBuilder.named("office")
            .closedClass("Job", 8, "Users")
            .station("Users", s -> s.time(4).infiniteServers())
            .station("Cpu", s -> s.time(0.3))
            .station("Disk", s -> s.time(0.5).scv(4))
            .measure("throughput", "rate(Users)")
            .build()
            .model();

    List<Method> methods = List.of(Method.EXACT, Method.MARIE, Method.SIMULATE, Method.MVA);
    Comparison comparison = Macaw.compare(office, methods, Options.defaults());

    for (Result result : comparison.results()) {
      Estimate throughput = result.estimate("throughput");
      System.out.printf(
          Locale.ROOT,
          "%-8s %.4f %+.2f%%%n",
          result.method(),
          throughput.value().orElseThrow(),
          100 * comparison.relativeError(throughput).orElseThrow());
    }
    for (Comparison.Refusal refusal : comparison.refusals()) {
      System.out.println(refusal.method() + " gave no answer: " + refusal.message());
    }
  }
}
