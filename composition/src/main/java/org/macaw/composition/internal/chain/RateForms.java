package org.macaw.composition.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Numbers the sums of weighted factors that stand for rates in the chain of a {@link Skeleton}. A
 * large chain has few of them. Threads may share it; the numbers then depend on their race, but the
 * values do not.
 */
final class RateForms {
  /** The sum of nothing. */
  static final int ZERO = 0;

  /** With more, a matrix could not name each in two bytes. */
  private static final int MOST_FORMS = 65_000;

  private final Map<Form, Integer> numbers = new ConcurrentHashMap<>();
  private final List<Form> forms = new ArrayList<>();

  /** An earlier form plus one term. */
  private record Form(int earlier, double weight, Skeleton.Site site) {}

  /** The rates are too varied to be kept as forms. */
  static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Returns the number of a form plus a weight times the factor of a site. */
  int plus(int earlier, double weight, Skeleton.Site site) {
    Form form = new Form(earlier, weight, site);
    Integer known = numbers.get(form);
    return known != null ? known : numbers.computeIfAbsent(form, this::add);
  }

  /** Returns the value of each form, unless one is beyond the range of numbers. */
  synchronized Optional<double[]> values(Skeleton skeleton) {
    double[] values = new double[1 + forms.size()];
    for (int number = 1; number < values.length; number++) {
      Form form = forms.get(number - 1);
      values[number] = values[form.earlier()] + form.weight() * skeleton.factor(form.site());
      if (!(values[number] >= Double.MIN_NORMAL && values[number] <= Double.MAX_VALUE)) {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  private synchronized int add(Form form) {
    if (forms.size() == MOST_FORMS) {
      throw new TooMany();
    }
    forms.add(form);
    return forms.size();
  }
}
