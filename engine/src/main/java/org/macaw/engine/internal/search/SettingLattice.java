package org.macaw.engine.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.macaw.automata.problem.ModelException;

/**
 * The settings among which one round of a search chooses: all of them if they are few enough, and
 * otherwise some that are spread over them. A setting is the index of a value on each scale.
 */
final class SettingLattice {
  /** Few enough to solve them all, where a goal shows no trend. */
  private static final int MOST_CONTINUOUS = 64;

  /** With fewer values, the window around one of them would be no narrower. */
  private static final int FEWEST_VALUES = 5;

  private static final int MOST_SETTINGS = 200_000;

  final List<Scale> scales;
  final int size;
  private final int wanted;
  private final long[][] indexes;
  private final int[] strides;

  /** Spreads about so many settings over whole scales. */
  SettingLattice(List<Scale> scales, int wanted) {
    this(scales, wanted, SettingBox.whole(scales), List.of());
  }

  private SettingLattice(List<Scale> scales, int wanted, SettingBox window, List<Long> included) {
    this.scales = scales;
    this.wanted = wanted;
    indexes = new long[scales.size()][];
    double room = wanted;
    int left = scales.size();
    // Short scales are kept whole, and leave the more room to the long ones.
    for (int a :
        IntStream.range(0, left)
            .boxed()
            .sorted(Comparator.comparingLong(window::length))
            .toList()) {
      Scale scale = scales.get(a);
      double share =
          scale.ordered ? Math.max(FEWEST_VALUES, Math.pow(room, 1.0 / left)) : scale.size;
      long count =
          Math.min(
              window.length(a),
              (long) (scale.continuous ? Math.min(MOST_CONTINUOUS, share) : share));
      LongStream spread = scale.spread(window.low(a), window.high(a), count);
      indexes[a] =
          LongStream.concat(
                  spread, included.isEmpty() ? LongStream.empty() : LongStream.of(included.get(a)))
              .distinct()
              .sorted()
              .toArray();
      room /= count;
      left--;
    }
    strides = new int[scales.size()];
    long product = 1;
    for (int a = strides.length - 1; a >= 0; a--) {
      strides[a] = (int) product;
      product *= indexes[a].length;
      if (product > MOST_SETTINGS) {
        throw new ModelException(
            "there are too many settings to search; vary fewer parameters", null);
      }
    }
    size = (int) product;
  }

  /** Tells whether it leaves out values of some scale. */
  boolean isCoarse() {
    return Arrays.stream(indexes).anyMatch(some -> some[some.length - 1] - some[0] >= some.length);
  }

  /** Returns a finer lattice between the neighbours of a setting. */
  SettingLattice around(List<Long> setting) {
    SettingBox window = SettingBox.at(setting);
    for (int a = 0; a < indexes.length; a++) {
      long own = setting.get(a);
      if (scales.get(a).ordered) {
        window =
            window.with(
                a,
                Arrays.stream(indexes[a]).filter(index -> index < own).max().orElse(own),
                Arrays.stream(indexes[a]).filter(index -> index > own).min().orElse(own));
      }
    }
    return new SettingLattice(scales, wanted, window, setting);
  }

  List<Long> setting(int point) {
    return IntStream.range(0, strides.length).mapToObj(a -> index(point, a)).toList();
  }

  long index(int point, int axis) {
    return indexes[axis][place(point, axis)];
  }

  /** Returns the place of a point's value among those of the lattice. */
  int place(int point, int axis) {
    return point / strides[axis] % indexes[axis].length;
  }

  /** Returns the points in a box. */
  BitSet points(SettingBox box) {
    BitSet points = new BitSet();
    add(box, 0, 0, points);
    return points;
  }

  /** Returns the square of a distance, in which each scale is 1 long. */
  double distance(int point, List<Long> setting) {
    double sum = 0;
    for (int a = 0; a < strides.length; a++) {
      double gap = (double) (index(point, a) - setting.get(a)) / scales.get(a).size;
      sum += gap * gap;
    }
    return sum;
  }

  private void add(SettingBox box, int axis, int offset, BitSet points) {
    int from = firstFrom(axis, box.low(axis));
    int to = firstFrom(axis, box.high(axis) + 1);
    if (axis + 1 == strides.length) {
      points.set(offset + from, offset + Math.max(from, to));
      return;
    }
    for (int place = from; place < to; place++) {
      add(box, axis + 1, offset + place * strides[axis], points);
    }
  }

  private int firstFrom(int axis, long index) {
    int found = Arrays.binarySearch(indexes[axis], index);
    return found >= 0 ? found : -found - 1;
  }
}
