package org.macaw.composition.internal.rules;

/**
 * The arguments of states, events and queue entries, packed into longs so that firing allocates
 * nothing. A value is an integer, a label (a member of which only the class still matters), or a
 * member: one copy within a cohort.
 */
public final class Values {
  /** The class of a value that is no member. */
  public static final int NO_CLASS = -1;

  static final long UNBOUND = -1;

  private static final int KIND_SHIFT = 62;
  private static final long LABEL = 1L << KIND_SHIFT;
  private static final long MEMBER = 2L << KIND_SHIFT;
  private static final int COPY_MASK = (1 << 30) - 1;

  private Values() {}

  public static long integer(int value) {
    return Integer.toUnsignedLong(value);
  }

  public static long label(int memberClass) {
    return LABEL | memberClass;
  }

  /** In a {@link LocalState}, a held member, of which the local state knows only the class. */
  public static long held(int memberClass) {
    return MEMBER | memberClass;
  }

  /** Returns one copy of the cohort that has an index. */
  public static long member(int cohort, int copy) {
    return MEMBER | (long) copy << Integer.SIZE | cohort;
  }

  public static boolean isInteger(long value) {
    return value >>> KIND_SHIFT == 0;
  }

  public static boolean isMember(long value) {
    return value >>> KIND_SHIFT == 2;
  }

  /** Returns the integer, the class of a label or held member, or the index of a cohort. */
  public static int payload(long value) {
    return (int) value;
  }

  public static int copy(long member) {
    return (int) (member >>> Integer.SIZE) & COPY_MASK;
  }
}
