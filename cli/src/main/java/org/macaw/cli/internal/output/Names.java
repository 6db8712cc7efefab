package org.macaw.cli.internal.output;

import java.util.Locale;

/** The spelling of constants on the command line and in answers. */
public final class Names {
  private Names() {}

  /** Returns the constant's name in lower case, with hyphens between its words. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
