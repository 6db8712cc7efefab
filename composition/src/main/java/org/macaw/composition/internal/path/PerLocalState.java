package org.macaw.composition.internal.path;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;

/** A value for each local state, made when it is first asked for. */
public final class PerLocalState<T> {
  private final Rules rules;
  private final Function<LocalState, T> maker;
  private @Nullable Object[] values = new Object[16];

  public PerLocalState(Rules rules, Function<LocalState, T> maker) {
    this.rules = rules;
    this.maker = maker;
  }

  /** Returns the value for a {@link LocalState#id}. */
  @SuppressWarnings("unchecked") // Only the maker's values are stored.
  public T get(int id) {
    Object value = id < values.length ? values[id] : null;
    return value == null ? make(id) : (T) value;
  }

  private T make(int id) {
    if (id >= values.length) {
      values = Arrays.copyOf(values, 2 * id);
    }
    T value = maker.apply(rules.local(id));
    values[id] = value;
    return value;
  }
}
