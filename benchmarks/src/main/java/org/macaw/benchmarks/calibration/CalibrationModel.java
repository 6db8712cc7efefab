package org.macaw.benchmarks.calibration;

import java.util.Locale;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.benchmarks.layered.RandomLayeredModel;
import org.macaw.benchmarks.random.Draws;
import org.macaw.benchmarks.random.RandomModel;
import org.macaw.benchmarks.random.RandomParts;
import org.macaw.formats.LqnModel;

/**
 * The model that a seed stands for. Every twelve seeds in a row have each kind, and such dozens go
 * in turn to the half that is fitted and to the half that is held out. Negative seeds ask for
 * percentiles.
 *
 * @param mostStates the largest chain that is tried as its reference, or 0 for none
 */
public record CalibrationModel(long seed, Kind kind, String text, long mostStates) {
  private static final int PERIOD = 12;

  /** Which generator wrote a model. */
  public enum Kind {
    MANY_CLASSES,
    /** Many classes, with a budget that allows only the coarsest level. */
    ONE_LEVEL,
    UNLIKE_CALLERS,
    MANY_PARTS,
    LAYERED,
    OPEN_PARTS,
    OPEN_LAYERED,
    PERCENTILES,
    PERCENTILES_OF_PARTS;

    /** Returns the kind of a seed's model. */
    public static Kind of(long seed) {
      if (seed < 0) {
        return seed % 2 == 0 ? PERCENTILES : PERCENTILES_OF_PARTS;
      }
      return switch (Math.floorMod(seed, PERIOD)) {
        case 0, 1 -> MANY_CLASSES;
        case 2 -> ONE_LEVEL;
        case 3 -> UNLIKE_CALLERS;
        case 4, 5, 6, 7 -> MANY_PARTS;
        case 8, 9 -> LAYERED;
        case 10 -> OPEN_PARTS;
        default -> OPEN_LAYERED;
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Draws the model. */
  public static CalibrationModel of(long seed) {
    Kind kind = Kind.of(seed);
    Draws draws = new Draws(~seed);
    boolean small = seed % 2 == 0;
    return switch (kind) {
      case MANY_CLASSES, ONE_LEVEL ->
          new CalibrationModel(seed, kind, RandomModel.of(seed, 15_000).text(), 40_000);
      case MANY_PARTS ->
          new CalibrationModel(seed, kind, RandomParts.bounded(draws, small), small ? 70_000 : 0);
      case UNLIKE_CALLERS -> new CalibrationModel(seed, kind, RandomParts.callers(draws), 70_000);
      case PERCENTILES ->
          new CalibrationModel(
              seed,
              kind,
              (seed % 6 == 0 ? RandomModel.ofAnySize(seed) : RandomModel.of(seed, 5000))
                  .withPercentiles(),
              40_000);
      case PERCENTILES_OF_PARTS ->
          new CalibrationModel(seed, kind, RandomParts.withPercentiles(draws), 70_000);
      case OPEN_PARTS -> new CalibrationModel(seed, kind, RandomParts.open(draws), 0);
      case LAYERED ->
          new CalibrationModel(
              seed,
              kind,
              RandomLayeredModel.ofSize(seed, small ? draws.whole(3, 5) : draws.whole(6, 10))
                  .text(),
              small ? 20_000 : 0);
      case OPEN_LAYERED ->
          new CalibrationModel(
              seed, kind, RandomLayeredModel.open(seed, draws.whole(3, 6)).text(), 0);
    };
  }

  public static boolean isHeldOut(long seed) {
    return Math.floorDiv(seed, PERIOD) % 2 != 0;
  }

  /** A coarser precision stops at the small views to which a larger model would be confined. */
  double precision() {
    return seed / (2 * PERIOD) % 2 == 0 ? 0.01 : 0.04;
  }

  Model model() {
    return kind == Kind.LAYERED || kind == Kind.OPEN_LAYERED
        ? LqnModel.parse("random-" + seed + ".lqnx", text).model()
        : MacawLanguage.parse("random-" + seed, text).model();
  }
}
