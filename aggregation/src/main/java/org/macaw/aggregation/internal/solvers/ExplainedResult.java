package org.macaw.aggregation.internal.solvers;

import java.util.function.Supplier;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;

/** The result of {@code mac}, with its explanation. */
record ExplainedResult(Result result, Supplier<Explanation> explanation) {}
