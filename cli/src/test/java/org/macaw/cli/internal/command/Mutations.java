package org.macaw.cli.internal.command;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Damages a text at random: in its words, its numbers, its signs and its lines. */
final class Mutations {
  private static final Pattern PIECE = Pattern.compile("\\d[\\d.]*\\d|\\w[\\w-]*|->|[=<>]=|\\s+|.");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "-1",
          "0.5",
          "1e-320",
          "1e-200",
          "1e200",
          "1e308",
          "1e999",
          "99999",
          "2147483647",
          "2147483648",
          "inf",
          "NaN",
          "0/0");
  private static final List<String> NOISE =
      List.of(
          "/*",
          "//",
          "#",
          "\"",
          "'",
          "<",
          ">",
          "&",
          "&#0;",
          "&#10;",
          "<!--",
          "<![CDATA[",
          "<!DOCTYPE a [",
          "$",
          "%",
          "\\",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          "−",
          "é",
          "\u0301",
          "٣",
          "😀",
          "\uD83D",
          "\u0000",
          "\u000B",
          "\u001C",
          "\uFEFF",
          "\r",
          "\n",
          " ");

  private final SplittableRandom random;

  Mutations(long seed) {
    random = new SplittableRandom(seed);
  }

  String damage(String text) {
    String damaged = text;
    do {
      damaged = random.nextInt(4) == 0 ? damageLines(damaged) : damagePieces(damaged);
    } while (random.nextBoolean() && !damaged.isEmpty());
    return damaged;
  }

  private String damageLines(String text) {
    List<String> lines = new ArrayList<>(Splitter.on('\n').splitToList(text));
    int at = random.nextInt(lines.size());
    switch (random.nextInt(3)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, any(lines));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }

  /** Putting like for like mostly keeps the syntax, and so reaches the later checks. */
  private String damagePieces(String text) {
    List<String> pieces =
        new ArrayList<>(PIECE.matcher(text).results().map(MatchResult::group).toList());
    if (pieces.isEmpty()) {
      return text;
    }
    int at = random.nextInt(pieces.size());
    switch (random.nextInt(12)) {
      case 0 -> pieces.remove(at);
      case 1 -> pieces.add(at, any(pieces));
      case 2 -> pieces.add(at, any(NOISE));
      case 3 -> pieces.subList(at, pieces.size()).clear();
      case 4 -> pieces.set(at, pieces.get(at).repeat(1 + random.nextInt(300)));
      case 5, 6, 7, 8 -> replace(pieces, Character::isDigit, like -> any(NUMBERS));
      default -> replace(pieces, Character::isLetter, like -> pieces.get(any(like)));
    }
    return String.join("", pieces);
  }

  private void replace(
      List<String> pieces, IntPredicate start, Function<List<Integer>, String> other) {
    List<Integer> like =
        IntStream.range(0, pieces.size())
            .filter(i -> start.test(pieces.get(i).charAt(0)))
            .boxed()
            .toList();
    if (!like.isEmpty()) {
      pieces.set(any(like), other.apply(like));
    }
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
