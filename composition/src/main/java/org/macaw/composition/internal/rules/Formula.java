package org.macaw.composition.internal.rules;

/** A compiled expression. */
@FunctionalInterface
public interface Formula {
  double value(Scope scope);
}
