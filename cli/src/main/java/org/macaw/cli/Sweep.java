package org.macaw.cli;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;

/**
 * A model and the settings at which to solve it.
 *
 * @deprecated Use {@link org.macaw.Sweep}, which documents each member.
 */
@Deprecated(since = "0.2.0")
public final class Sweep {
  final org.macaw.Sweep delegate;

  private Sweep(org.macaw.Sweep delegate) {
    this.delegate = delegate;
  }

  public static Sweep of(ModelSource source) {
    return new Sweep(org.macaw.Sweep.of(source));
  }

  public Sweep vary(String parameter, String values) {
    return new Sweep(delegate.vary(parameter, values));
  }

  public Sweep withSettings(Map<String, String> settings) {
    return new Sweep(delegate.withSettings(settings));
  }

  public Sweep select(Collection<String> names) {
    return new Sweep(delegate.select(names));
  }

  public Sweep only(IntPredicate indexes) {
    return new Sweep(delegate.only(indexes));
  }

  public List<Map<String, String>> points() {
    return delegate.points();
  }

  public Model firstModel() {
    return delegate.firstModel();
  }
}
