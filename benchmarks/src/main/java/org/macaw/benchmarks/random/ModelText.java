package org.macaw.benchmarks.random;

import java.util.Set;

/**
 * Collects the statements of a random model. They may read the parameters {@code clients}, {@code
 * think}, {@code work} and {@code servers}, which {@link RandomModel} declares.
 */
final class ModelText {
  private final Set<Family> families;
  private final Draws draws;
  private final StringBuilder parameters = new StringBuilder();
  private final StringBuilder statements = new StringBuilder();

  ModelText(Set<Family> families, Draws draws) {
    this.families = families;
    this.draws = draws;
  }

  boolean has(Family family) {
    return families.contains(family);
  }

  Draws draws() {
    return draws;
  }

  void parameter(String name, Object value) {
    parameters.append("param ").append(name).append(" = ").append(value).append('\n');
  }

  /** Declares a parameter with a uniform number for each class. */
  void byClass(String name, double low, double high) {
    parameter(name, draws.byClass(low, high));
  }

  void add(String... lines) {
    for (String line : lines) {
      statements.append(line).append('\n');
    }
  }

  /** Returns the clause that makes a delay Coxian, with the given chance in that family. */
  String variability(double chance) {
    return has(Family.COXIAN) && draws.chance(chance)
        ? " scv " + (draws.chance(0.5) ? draws.uniform(0.34, 0.9) : draws.logUniform(1.5, 10))
        : "";
  }

  @Override
  public String toString() {
    return parameters + "\n" + statements;
  }
}
