package org.macaw.cli.internal.diagram;

import java.util.List;
import org.macaw.automata.internal.model.Diagram;

/**
 * The diagrams of a model, or of one instance in it.
 *
 * @param title the instance's name and what it is, or nothing for the model
 * @param instances those that it holds
 */
public record Gallery(String title, List<Diagram> diagrams, List<Gallery> instances) {}
