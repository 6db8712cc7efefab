package org.macaw.aggregation.internal.views;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.macaw.aggregation.internal.classes.ClassTraits;

/** A number for each class of a role, by view. Tables are shared, and compare by identity. */
public final class ClassTable {
  private final int[] views;
  private final double[] byView;

  ClassTable(
      RoleAssignment roleAssignment,
      List<ClassTraits> classes,
      ToDoubleFunction<ClassTraits> value) {
    views =
        classes.stream().mapToInt(traits -> roleAssignment.viewOf(traits.memberClass())).toArray();
    byView = new double[roleAssignment.classes().size()];
    for (int i = 0; i < views.length; i++) {
      byView[views[i]] = value.applyAsDouble(classes.get(i));
    }
  }

  /** Returns the views of the classes that it covers. */
  public int[] views() {
    return views;
  }

  public double at(int view) {
    return byView[view];
  }

  boolean varies() {
    return Arrays.stream(views).anyMatch(view -> byView[view] != byView[views[0]]);
  }
}
