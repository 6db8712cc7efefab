package org.macaw.engine.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The settings whose index on each scale lies between two bounds, which belong to it. */
record SettingBox(List<Long> lows, List<Long> highs) {
  static SettingBox at(List<Long> setting) {
    return new SettingBox(setting, setting);
  }

  static SettingBox whole(List<Scale> scales) {
    return new SettingBox(
        Collections.nCopies(scales.size(), 0L),
        scales.stream().map(scale -> scale.size - 1).toList());
  }

  SettingBox with(int axis, long low, long high) {
    SettingBox changed = new SettingBox(new ArrayList<>(lows), new ArrayList<>(highs));
    changed.lows.set(axis, low);
    changed.highs.set(axis, high);
    return changed;
  }

  boolean contains(List<Long> setting) {
    return IntStream.range(0, setting.size())
        .allMatch(a -> setting.get(a) >= low(a) && setting.get(a) <= high(a));
  }

  long low(int axis) {
    return lows.get(axis);
  }

  long high(int axis) {
    return highs.get(axis);
  }

  long length(int axis) {
    return high(axis) - low(axis) + 1;
  }
}
