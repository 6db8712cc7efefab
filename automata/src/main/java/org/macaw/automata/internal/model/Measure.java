package org.macaw.automata.internal.model;

import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.result.MeasureKey;

/**
 * One value to report.
 *
 * @param formula arithmetic over constants, statistics and earlier measures
 * @param shown false when it is kept only because a selected measure reads it
 */
public record Measure(MeasureKey key, Expression formula, boolean shown) {}
