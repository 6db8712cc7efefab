package org.macaw.formats.internal.prism;

/** The types of PRISM's expressions. */
enum Type {
  BOOL,
  INT,
  DOUBLE;

  boolean accepts(Type other) {
    return this == other || (this == DOUBLE && other == INT);
  }

  @Override
  public String toString() {
    return switch (this) {
      case BOOL -> "a Boolean";
      case INT -> "an integer";
      case DOUBLE -> "a real number";
    };
  }
}
