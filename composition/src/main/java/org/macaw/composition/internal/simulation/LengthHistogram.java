package org.macaw.composition.internal.simulation;

import org.jspecify.annotations.Nullable;

/**
 * Counts positive, finite lengths of time in cells whose width grows with their position, so that
 * its memory depends on their range and not on their number. The cells of one octave are equally
 * wide, and are numbered by the leading bits of a double.
 */
final class LengthHistogram {

  /** Lengths that differ by less than this share may differ by rounding alone. */
  static final double ROUNDING = 1e-6;

  private static final int MANTISSA_BITS = 52;
  private static final int PAGE_BITS = 4;
  private static final int PAGE = 1 << PAGE_BITS;

  /** Lowers every edge by under half of ROUNDING, so that a round length lies inside its cell. */
  private static final long NUDGE = 1L << 31;

  /**
   * A vote for the length that most of some lengths have, after Boyer and Moore. It finds the atoms
   * that fixed delays make: at least {@code lead} of the lengths are {@code length}.
   */
  static class Vote {
    double length;
    long lead;

    final void cast(double other, long votes) {
      if (Math.abs(other - length) <= ROUNDING / 2 * length) {
        lead += votes;
      } else {
        length = votes > lead ? other : length;
        lead = Math.abs(lead - votes);
      }
    }
  }

  /** Neighbouring cells, which get their memory together. No stream has 2^31 events. */
  private static final class Page extends Vote {
    final int[] counts = new int[PAGE];
  }

  interface CellCounts {
    void accept(int cell, int count);
  }

  private final int shift;
  private final boolean seeksAtoms;
  private @Nullable Page[] pages = {};
  private int firstPage;

  /** Makes a histogram with two to the power of {@code bits} cells in each octave. */
  LengthHistogram(int bits, boolean seeksAtoms) {
    shift = MANTISSA_BITS - bits;
    this.seeksAtoms = seeksAtoms;
  }

  int cellOf(double length) {
    return (int) ((Double.doubleToRawLongBits(length) + NUDGE) >>> shift);
  }

  /** Returns the lower edge of a cell. */
  double edge(int cell) {
    return Double.longBitsToDouble((long) cell << shift);
  }

  void add(double length) {
    int cell = cellOf(length);
    Page page = page(cell >> PAGE_BITS);
    page.counts[cell & (PAGE - 1)]++;
    if (seeksAtoms) {
      page.cast(length, 1);
    }
  }

  void add(LengthHistogram other) {
    for (int p = 0; p < other.pages.length; p++) {
      Page theirs = other.pages[p];
      if (theirs != null) {
        Page page = page(other.firstPage + p);
        page.cast(theirs.length, theirs.lead);
        for (int i = 0; i < PAGE; i++) {
          page.counts[i] += theirs.counts[i];
        }
      }
    }
  }

  /** Reports each cell that is not empty, in order. */
  void forEach(CellCounts action) {
    for (int p = 0; p < pages.length; p++) {
      Page page = pages[p];
      for (int i = 0; page != null && i < PAGE; i++) {
        if (page.counts[i] > 0) {
          action.accept((firstPage + p) * PAGE + i, page.counts[i]);
        }
      }
    }
  }

  /** Returns the number of lengths in the cells before one. */
  long before(int cell) {
    long count = 0;
    for (int p = 0; p < pages.length; p++) {
      Page page = pages[p];
      int end = Math.min(PAGE, cell - (firstPage + p) * PAGE);
      for (int i = 0; page != null && i < end; i++) {
        count += page.counts[i];
      }
    }
    return count;
  }

  int count(int cell) {
    Page page = existing(cell >> PAGE_BITS);
    return page == null ? 0 : page.counts[cell & (PAGE - 1)];
  }

  /** Adds to a vote the lengths in and near a cell. */
  void vote(int cell, Vote vote) {
    Page page = existing(cell >> PAGE_BITS);
    if (page != null) {
      vote.cast(page.length, page.lead);
    }
  }

  private @Nullable Page existing(int number) {
    int index = number - firstPage;
    return index >= 0 && index < pages.length ? pages[index] : null;
  }

  private Page page(int number) {
    Page page = existing(number);
    return page != null ? page : addPage(number);
  }

  private Page addPage(int number) {
    firstPage = pages.length == 0 ? number : firstPage;
    int below = Math.max(0, firstPage - number);
    int length = Math.max(pages.length + below, number - firstPage + 1);
    if (length > pages.length) {
      @Nullable Page[] wider = new Page[length];
      System.arraycopy(pages, 0, wider, below, pages.length);
      pages = wider;
      firstPage -= below;
    }
    Page page = new Page();
    pages[number - firstPage] = page;
    return page;
  }
}
