package org.macaw.automata.internal.model;

import java.util.List;

/**
 * Boxes and arrows that show a part of a model, before they are laid out.
 *
 * @param caption how to read it
 */
public record Diagram(
    String title, String caption, Flow flow, List<Box> boxes, List<Arrow> arrows) {
  /** Where most arrows point. */
  public enum Flow {
    RIGHT,
    DOWN
  }

  /** What a box stands for. */
  public enum Shape {
    STATE,
    INITIAL_STATE,
    COMPONENT,
    INSTANCE,
    QUEUE,
    GROUP,
    OUTSIDE
  }

  /**
   * A box. No two in a diagram have the same shape and name.
   *
   * @param parts the boxes inside a group
   * @param family whether it stands for many
   * @param opens the title of the diagram that shows its inside, or else empty
   */
  public record Box(
      Shape shape,
      String name,
      List<String> details,
      List<Box> parts,
      boolean family,
      String opens) {
    /** Makes a single box that opens nothing. */
    public Box(Shape shape, String name, List<String> details, List<Box> parts) {
      this(shape, name, details, parts, false, "");
    }

    /** Makes a box with no other inside it. */
    public Box(Shape shape, String name, List<String> details) {
      this(shape, name, details, List.of());
    }

    /** Counts it and all the boxes inside it. */
    public int size() {
      return 1 + parts.stream().mapToInt(Box::size).sum();
    }
  }

  /** An arrow, whose label may be empty. */
  public record Arrow(Box from, Box to, String label, boolean dashed) {}
}
