package org.macaw.cli;

import java.util.List;
import java.util.stream.Stream;

/**
 * The solution methods.
 *
 * @deprecated Use {@link org.macaw.Method}, which documents each member.
 */
@Deprecated(since = "0.2.0")
public enum Method {
  AUTO,
  EXACT,
  MAC,
  MAC_PAIRS,
  FES,
  AMVA,
  MARIE,
  SIMULATE,
  MVA,
  CMVA;

  public static List<Method> concrete() {
    return Stream.of(values()).filter(method -> method != AUTO).toList();
  }

  org.macaw.Method delegate() {
    return org.macaw.Method.valueOf(name());
  }

  @Override
  public String toString() {
    return delegate().toString();
  }
}
