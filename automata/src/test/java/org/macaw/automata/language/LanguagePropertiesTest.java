package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

class LanguagePropertiesTest {
  private static final String RICH =
      Models.TWO_KINDS
          + """
      var x : 0..3 = 1
      param grid = [[i * j for j in 1..2] for i in 1..2]
      queue Side : note(a, b) -> read(b, a) capacity 2 priority grid[a][b] leave drop(a, b)
      automaton Clerk[2] {
        var y : 0..1
        initial a 1, b
        a -> b : note(self, 2)! after 1 scv 2 when x < 3 and count(Backlog[Client]) == 0 do x = x + 1, y = 1
        b -> c(n) : read(n, m)! weight if y > 0 then 1 else 2 priority 1
        c(n) -> a : drop(self, (n))! rate min(grid[n])
      }
      measure t[c in Client] = rate(reply[c]) / mean(count(Client[c].waiting))
      measure u = prob(x > 0) + variance(count(Side)) + sum(t)
      """;
  private static final List<String> PIECES =
      Pattern.compile("\\w+|->|\\.\\.|[=<>]=|\\s+|.")
          .matcher(RICH)
          .results()
          .map(MatchResult::group)
          .toList();
  private static final List<String> NOISE =
      List.of(
          "-1",
          "0",
          "0.5",
          "1e308",
          "/*",
          "−",
          "\u0000",
          "\uD83D",
          "😀",
          "[]",
          "not ",
          "\r",
          "2147483647");

  @Test
  void theModelToMutateIsSound() {
    assertThat(Models.errors(RICH)).isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void aMutatedModelIsWellFormedOrRefusedWithPlacesInItsText(@ForAll long seed) {
    String text = mutate(new Random(seed));
    try {
      CheckedModel model = Models.check(text);
      assertThat(model.measureKeys()).doesNotHaveDuplicates();
      model
          .components()
          .automata()
          .forEach(automaton -> assertWellFormed(automaton, model.components()));
    } catch (ModelException e) {
      List<Location> places =
          e.errors().stream().map(Diagnostic::location).filter(Objects::nonNull).toList();
      assertThat(e.errors()).isNotEmpty();
      assertThat(places)
          .isSortedAccordingTo(
              Comparator.comparing(Location::line).thenComparing(Location::column));
      for (Location place : places) {
        assertThat(place.text()).isEqualTo(text.split("\r\n|\r|\n", -1)[place.line() - 1]);
        assertThat(place.column()).isBetween(1, place.text().length() + 1);
      }
    }
  }

  /** Swapping a word for a word mostly keeps the syntax, and so reaches the later checks. */
  private static String mutate(Random random) {
    List<String> pieces = new ArrayList<>(PIECES);
    List<String> words = PIECES.stream().filter(LanguagePropertiesTest::isWord).toList();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(8)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.add(at, PIECES.get(random.nextInt(PIECES.size())));
        case 2 -> pieces.set(at, NOISE.get(random.nextInt(NOISE.size())));
        default ->
            pieces.set(
                at,
                isWord(pieces.get(at)) ? words.get(random.nextInt(words.size())) : pieces.get(at));
      }
    }
    return String.join("", pieces);
  }

  private static boolean isWord(String piece) {
    return Character.isLetterOrDigit(piece.charAt(0));
  }

  private static void assertWellFormed(Automaton automaton, Components components) {
    assertThat(automaton.classes()).isNotEmpty();
    for (Transition transition : automaton.transitions()) {
      assertThat(transition.targetArguments())
          .hasSize(automaton.states().get(transition.target()).arity());
      List<Argument> arguments = new ArrayList<>(transition.targetArguments());
      if (transition.event() != null) {
        assertThat(transition.event().arguments())
            .hasSize(components.events().get(transition.event().event()).arity());
        arguments.addAll(transition.event().arguments());
      }
      for (Argument argument : arguments) {
        if (argument instanceof Argument.Name name) {
          assertThat(name.slot()).isBetween(0, transition.slots() - 1);
        }
      }
    }
  }

  /** An expression with only the parentheses that precedence needs, and its value in Java. */
  private record Written(String text, int precedence, double value) {
    String atLeast(int needed) {
      return precedence < needed ? "(" + text + ")" : text;
    }
  }

  @Property(tries = 150, seed = "2")
  void anExpressionHasTheValueJavaGivesItWhetherFoldedOrNot(@ForAll long seed) {
    Written written = expression(new Random(seed), 5);
    double folded =
        Models.firstMeasure(
            Models.check(Models.LIGHT + "param v = 3¶measure m = " + written.text()));
    Measures deferred =
        Models.check(Models.SHOP + "measure v = rate(reply)¶measure m = " + written.text())
            .measures();
    assertThat(folded).isEqualTo(written.value() + 0.0);
    assertThat(MeasureEvaluator.values(deferred, new double[] {3})[1]).isEqualTo(folded);
  }

  private static Written expression(Random random, int depth) {
    if (depth == 0) {
      int digit = random.nextInt(5);
      return new Written(digit == 3 ? "v" : Integer.toString(digit), 9, digit);
    }
    Written a = expression(random, random.nextInt(depth));
    Written b = expression(random, depth - 1);
    return switch (random.nextInt(10)) {
      case 0 ->
          new Written(
              "if " + a.text() + " then " + b.text() + " else 7",
              0,
              a.value() != 0 ? b.value() : 7);
      case 1 ->
          new Written(
              a.atLeast(1) + " or " + b.atLeast(2), 1, a.value() != 0 || b.value() != 0 ? 1 : 0);
      case 2 ->
          new Written(
              a.atLeast(2) + " and " + b.atLeast(3), 2, a.value() != 0 && b.value() != 0 ? 1 : 0);
      case 3 -> new Written("not " + b.atLeast(3), 3, b.value() == 0 ? 1 : 0);
      case 4 -> new Written(a.atLeast(5) + " < " + b.atLeast(5), 4, a.value() < b.value() ? 1 : 0);
      case 5 -> new Written(a.atLeast(5) + " + " + b.atLeast(6), 5, a.value() + b.value());
      case 6 -> new Written(a.atLeast(5) + " - " + b.atLeast(6), 5, a.value() - b.value());
      case 7 -> new Written(a.atLeast(6) + " * " + b.atLeast(7), 6, a.value() * b.value());
      case 8 -> new Written("-" + b.atLeast(7), 7, -b.value());
      default -> new Written(b.atLeast(9) + " ^ 2", 8, Math.pow(b.value(), 2));
    };
  }

  @Property(tries = 100, seed = "3")
  void theBuilderKeepsEveryBitOfANumber(@ForAll long seed) {
    Random random = new Random(seed);
    double number = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
    Model model =
        ModelBuilder.named("m")
            .parameter("p", number)
            .automaton("A", a -> a.initial("on"))
            .measure("m", "p")
            .build()
            .model();
    assertThat(Models.firstMeasure(CheckedModel.of(model))).isEqualTo(number);
  }
}
