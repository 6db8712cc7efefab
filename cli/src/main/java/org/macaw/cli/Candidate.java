package org.macaw.cli;

import org.macaw.composition.Solver;

/** A method to try, and the solver that runs it. */
record Candidate(Method method, Solver solver) {}
