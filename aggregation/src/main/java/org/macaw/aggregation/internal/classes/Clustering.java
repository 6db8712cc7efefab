package org.macaw.aggregation.internal.classes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Clusters classes by the similarity of their time scales. */
final class Clustering {
  /** A split that removes less variance than this only separates rounding errors. */
  private static final double LEAST_GAIN = 1e-12;

  private record Cut(int set, List<ClassTraits> low, List<ClassTraits> high, double gain) {}

  private Clustering() {}

  static List<List<ClassTraits>> by(List<ClassTraits> classes, Function<ClassTraits, Object> key) {
    return List.copyOf(
        classes.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** Splits the set whose split removes the most variance, until there are enough sets. */
  static List<List<ClassTraits>> refine(
      List<List<ClassTraits>> sets, int count, Function<ClassTraits, DoubleArrayList> features) {
    List<List<ClassTraits>> refined = new ArrayList<>(sets);
    while (refined.size() < count) {
      Cut best = new Cut(-1, List.of(), List.of(), LEAST_GAIN);
      for (int set = 0; set < refined.size(); set++) {
        for (int feature = 0; feature < features.apply(refined.get(set).get(0)).size(); feature++) {
          int index = feature;
          Cut cut =
              bestCut(set, refined.get(set), traits -> features.apply(traits).getDouble(index));
          best = cut.gain() > best.gain() ? cut : best;
        }
      }
      if (best.set() < 0) {
        break;
      }
      refined.set(best.set(), best.low());
      refined.add(best.set() + 1, best.high());
    }
    return refined;
  }

  private static Cut bestCut(
      int set, List<ClassTraits> classes, ToDoubleFunction<ClassTraits> feature) {
    List<ClassTraits> sorted =
        classes.stream().sorted(Comparator.comparingDouble(feature)).toList();
    double members = sorted.stream().mapToDouble(ClassTraits::size).sum();
    double total =
        sorted.stream().mapToDouble(traits -> traits.size() * feature.applyAsDouble(traits)).sum();
    Cut best = new Cut(set, sorted, List.of(), 0);
    double lowMembers = 0;
    double lowTotal = 0;
    for (int i = 1; i < sorted.size(); i++) {
      lowMembers += sorted.get(i - 1).size();
      lowTotal += sorted.get(i - 1).size() * feature.applyAsDouble(sorted.get(i - 1));
      double gap = (total - lowTotal) / (members - lowMembers) - lowTotal / lowMembers;
      double gain = gap * gap * lowMembers * (members - lowMembers) / members;
      if (gain > best.gain()) {
        best = new Cut(set, sorted.subList(0, i), sorted.subList(i, sorted.size()), gain);
      }
    }
    return best;
  }
}
