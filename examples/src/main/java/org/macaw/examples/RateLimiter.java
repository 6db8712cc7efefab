package org.macaw.examples;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.macaw.Macaw;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.AutomatonBuilder;
import org.macaw.automata.language.ModelBuilder;
import org.macaw.automata.result.Result;

/** A component of your own, built in Java: how large a burst should a rate limiter allow? */
public final class RateLimiter {
  private RateLimiter() {}

  /** Prints the share of calls that are refused, for several sizes of the bucket. */
  public static void main(String[] args) {
    ModelSource gateway =
        ModelBuilder.named("gateway")
            .parameter("burst", 1)
            .automaton(
                "Callers", callers -> callers.transition("on", "on", t -> t.sends("call").rate(8)))
            .automaton("Limiter", limiter -> tokenBucket(limiter, "burst", 10))
            .measure("refused", "rate(refuse) / rate(call)")
            .build();

    for (String burst : List.of("1", "2", "5", "10", "20")) {
      Result result = Macaw.solve(gateway.model(Map.of("burst", burst)));
      System.out.printf(Locale.ROOT, "burst %2s: %.6f refused%n", burst, result.value("refused"));
    }
  }

  /**
   * Answers each {@code call} with {@code admit} while a token is left, and else {@code refuse}.
   */
  private static void tokenBucket(AutomatonBuilder bucket, String size, double refills) {
    bucket
        .variable("tokens", "0", size, size)
        .transition(
            "ready",
            "ready",
            t -> t.rate(refills).when("tokens < " + size).assigns("tokens", "tokens + 1"))
        .transition("ready", "asked", t -> t.hears("call"))
        .transition(
            "asked",
            "ready",
            t -> t.sends("admit").when("tokens > 0").assigns("tokens", "tokens - 1"))
        .transition("asked", "ready", t -> t.sends("refuse").when("tokens == 0"));
  }
}
