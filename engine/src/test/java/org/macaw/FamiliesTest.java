package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Models with families and components against the same models written out, and closed forms. */
class FamiliesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aProductionLine(int n) {
    assertSame(
        "param n = "
            + n
            + "\n"
            + """
        queue Stock[i in 1..n-1] : made[i] -> made[i+1] capacity 2
        automaton Machine[i in 1..n] {
          up -> up : made[i]! rate i
          up -> down : rate 0.1 when i == 1 or count(Stock[i-1]) > 0
          down -> up : rate 1
        }
        measure x = rate(made) + mean(count(Stock)) + mean(count(Machine.down))
        """,
        each(1, n - 1, "queue Stock# : made#(x) -> made@(x) capacity 2\n")
            + each(
                    1,
                    n,
                    "automaton Machine# {\n up -> up : made#(1)! rate #\n up -> down : rate 0.1 when count(Stock$) > 0\n down -> up : rate 1\n}\n")
                .replace("count(Stock0)", "1")
            + "measure x = 0"
            + each(1, n, " + rate(made#) + mean(count(Machine#.down))")
            + each(1, n - 1, " + mean(count(Stock#))"));
  }

  @Test
  void aPollerWhoseStatePicksVariablesAndEvents() {
    assertSame(
        """
        var q[i in 0..2] : 0..2
        automaton Source { on -> on : rate (1 + i) / 9 when q[i] < 2 do q[i] = q[i] + 1 for i in 0..2 }
        automaton Poller {
          initial walking(1)
          walking(i) -> serving(i) : rate 5 when q[i] > 0
          walking(i) -> walking(mod(i + 1, 3)) : rate 5 when q[i] == 0
          serving(i) -> walking(mod(i + 1, 3)) : served[i]! after 1 scv 0.5 do q[i] = q[i] - 1
        }
        measure x = rate(served[2]) + 10 * rate(served) + mean(max(q))
        """,
        (each(
                    0,
                    2,
                    "var q# : 0..2\nautomaton Source# { on -> on : rate @ / 9 when q# < 2 do q# = q# + 1 }\n")
                + "automaton Poller {\n"
                + each(
                    0,
                    2,
                    """
                    walking# -> serving# : rate 5 when q# > 0
                    walking# -> walking@ : rate 5 when q# == 0
                    serving# -> walking@ : served#! after 1 scv 0.5 do q# = q# - 1
                    """)
                + "}\nmeasure x = rate(served2) + 10 * (rate(served0) + rate(served1) + rate(served2)) + mean(max(q0, q1, q2))")
            .replace("walking3", "walking0"));
  }

  @Test
  void aBalancerThatPicksAnInstanceByASharedVariable() {
    String users =
        """
        var turn : 1..2
        automaton User[[2, 1]] {
          thinking -> waiting : request(self)! after self
          waiting -> thinking : reply(self)?
        }
        automaton Balancer {
          idle -> holding(c) : request(c)?
        """;
    assertSame(
        users
            + """
          holding(c) -> idle : Web[turn].enter(c)! do turn = 1 + (count(Web[turn].Backlog) >= count(Web[2].Backlog))
        }
        component Server(event reply, work) {
          queue Backlog : enter(c) -> start(c)
          automaton Thread {
            idle -> busy(c) : start(c)!
            busy(c) -> idle : reply(c)! after work[c]
          }
          measure busy = mean(count(Thread.busy))
        }
        use Web[i in 1..2] = Server(reply, work = if i == 1 then 3 else [1, 2])
        measure x = rate(reply[1]) + sum(Web.busy) + rate(Web[2].start[User[2]])
        """,
        users
            + each(
                1,
                2,
                "holding(c) -> idle : enter#(c)! when turn == # do turn = 1 + (count(Backlog#) >= count(Backlog2))\n")
            + "}\nparam work = [[3, 3], [1, 2]]\n"
            + each(
                1,
                2,
                """
                queue Backlog# : enter#(c) -> start#(c)
                automaton Thread# {
                  idle -> busy(c) : start#(c)!
                  busy(c) -> idle : reply(c)! after work[#][c]
                }
                """)
            + "measure x = rate(reply[1]) + mean(count(Thread1.busy) + count(Thread2.busy)) + rate(start2[2])");
  }

  /** Tokens move between cells that random tables and the state of a member pick. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void randomIndexes(long seed) {
    Random random = new Random(seed);
    int first = random.nextInt(3) - 1;
    StringBuilder family =
        new StringBuilder(
            "var q[i in F..F+2] : 0..2 = 1\nautomaton A[2] {\ninitial at(1)\n"
                .replace("F", "" + first));
    StringBuilder plain =
        new StringBuilder(each(1, 3, "var q# : 0..2 = 1\n") + "automaton A[2] {\ninitial at1\n");
    for (int step = 1; step <= 2; step++) {
      int[] table = random.ints(3, 1, 4).toArray();
      String to = "[%d, %d, %d][i] + %d".formatted(table[0], table[1], table[2], first - 1);
      String from = "i + " + (first - 1);
      family.append("at(i) -> at(mod(i, 3) + 1) : rate %d\n".formatted(step));
      family.append(
          "at(i) -> at(i) : rate i + q[%2$s] when %1$s != %2$s and q[%1$s] > 0 and q[%2$s] < 2 do q[%2$s] = q[%2$s] + 1, q[%1$s] = q[%1$s] - 1\n"
              .formatted(step == 1 ? from : to, step == 1 ? to : from));
      for (int i = 1; i <= 3; i++) {
        plain.append("at%d -> at%d : rate %d\n".formatted(i, i % 3 + 1, step));
        if (table[i - 1] != i) {
          plain.append(
              "at%3$d -> at%3$d : rate %3$d + q%2$d when q%1$d > 0 and q%2$d < 2 do q%2$d = q%2$d + 1, q%1$d = q%1$d - 1\n"
                  .formatted(step == 1 ? i : table[i - 1], step == 1 ? table[i - 1] : i, i));
        }
      }
    }
    assertSame(
        family + "}\nmeasure x = mean(sum([3 ^ j * q[j + %d] for j in 1..3]))".formatted(first - 1),
        plain + "}\nmeasure x = mean(3 * q1 + 9 * q2 + 27 * q3)");
  }

  @Test
  void aSenderAndAListenerMeetOnlyOnTheSameIndex() {
    Result result =
        solve(
            """
            automaton Sender {
              initial at(1)
              at(i) -> at(i) : ping[i]! rate 1
              at(i) -> at(mod(i, 4) + 1) : rate 1
            }
            automaton Listener {
              var seen[j in 1..3] : 0..1
              initial at(3)
              at(j) -> at(j) : ping[j]? do seen[j] = 1 - seen[j]
              at(j) -> at(mod(j, 3) + 1) : rate 1
            }
            measure all = rate(ping)
            measure second = rate(ping[2])
            measure seen = mean(Listener.seen[1])
            """);
    assertThat(result.value("all")).isCloseTo(0.25, within(1e-9));
    assertThat(result.value("second")).isCloseTo(1.0 / 12, within(1e-9));
    assertThat(result.value("seen")).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void anIndexThatListenersSupplyDoesNotMultiplyTheRate() {
    Result result =
        solve(
            """
        var picked[j in 1..3] : 0..1
        automaton Item[[1, 1, 2]] { on -> on : pick(self)? }
        automaton Picker {
          idle -> holding(c) : pick(c)! rate 1 do picked[c] = 1
          holding(c) -> idle : rate 1 do picked[c] = 0
        }
        measure picks = rate(pick)
        measure third = mean(picked[3])
        """);
    assertThat(result.value("picks")).isCloseTo(0.5, within(1e-9));
    assertThat(result.value("third")).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aFixedDelayKeepsOneClockWhileItsIndexChanges() {
    String model =
        """
        var k : 1..2
        var q[i in 1..2] : 0..1
        automaton Switch { on -> on : rate 5 do k = 3 - k }
        automaton Timer { on -> on : %s! after 1 scv 0 do q[k] = 1 - q[k] }
        measure ticks = rate(tick)
        """;
    Result result =
        Macaw.solve(
            MacawLanguage.parse("m", model.formatted("tick")).model(),
            Method.SIMULATE,
            Options.defaults().withPrecision(0.05));
    assertThat(result.value("ticks")).isCloseTo(1, within(0.05));
    assertThatThrownBy(() -> solve(model.formatted("tick[k]")))
        .hasMessageContaining("a fixed delay cannot end in an event whose index may change");
  }

  @ParameterizedTest
  @CsvSource({"1, 'q[j] = 1, q[1] = 0', assigned twice", "3, q[j] = 1, is indexed with 3"})
  void anIndexThatTheEventBindsIsChecked(int last, String writes, String message) {
    String model =
        """
        var q[i in 1..2] : 0..1
        var k : 1..3 = 2
        automaton Offer { on -> on : ask((k))? do k = %d }
        automaton Asker { on -> on : ask(j)! rate 1 do %s }
        """;
    assertThatThrownBy(() -> solve(model.formatted(last, writes))).hasMessageContaining(message);
  }

  @Test
  void membersStartInOneStateWithDifferentArguments() {
    Result result =
        solve(
            """
        var early : 0..1
        automaton A[5] {
          initial at(1) 2, at(3) 1, at(10)
          at(i) -> at(i) : tick! rate i
        }
        automaton Watcher { on -> on : when count(A.at) < 5 and early == 0 priority 1000 do early = 1 }
        measure ticks = rate(tick)
        measure seen = mean(early)
        """);
    assertThat(result.value("ticks")).isCloseTo(2 * 1 + 3 + 2 * 10, within(1e-9));
    assertThat(result.value("seen")).isZero();
  }

  @Test
  void oneComponentServesOpenAndClosedCallers() {
    Result result =
        solve(
            """
            component Delay(event request, event reply, threads, formula work) {
              automaton Thread[threads] {
                idle -> busy(c) : request(c)?
                busy(c) -> idle : reply(c)! after work[c]
              }
            }
            component Callers(event request, event reply, members) {
              automaton Caller[members] {
                away -> waiting : request(self)! rate 1
                waiting -> away : reply(self)?
              }
              measure waiting = mean(count(Caller.waiting))
            }
            use Open = Callers(a, b, inf)
            use Closed = Callers(c, d, [1, 2])
            use First = Delay(a, b, threads = 2, work = 1)
            use Second = Delay(c, d, threads = 3, work = [1, 3])
            """);
    // Erlang's loss formula gives 1/5 for two servers and a load of 1.
    assertThat(result.value("Open.waiting")).isCloseTo(0.8, within(1e-7));
    assertThat(result.value("Closed.waiting")).isCloseTo(0.5 + 2 * 0.75, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          do q[k] = 1                  | 'q' has 2 elements, and is indexed with 3
          do z[k] = 1                  | 'z' has the indexes 0..2, and is indexed with 3
          do q[[1, 2][k]] = 1          | has 2 elements, and is indexed with 3
          do q[(k + 1) / 2] = 1        | is indexed with 1.5
          do q[min(k, 2)] = 1, q[2] = 1 | assigned twice in one firing
          put[k]!                      | 'put' has the indexes 1..2, and is indexed with 3
          when count(Q[k]) < 9         | 'Q' has 2 elements, and is indexed with 3
          """)
  void anIndexOutOfRangeIsAnError(String clause, String message) {
    String model =
        """
        var k : 1..3
        var q[i in 1..2] : 0..1
        var z[i in 0..2] : 0..1
        queue Q[i in 1..2] : put[i] -> take[i] capacity 1
        automaton A {
          a -> a : rate 1 do k = mod(k, 3) + 1
          a -> a : put[i]! rate 1 for i in 1..2
          a -> a : take[i]! rate 1 for i in 1..2
          a -> a : %s rate 1
        }
        measure x = mean(k)
        """;
    assertThatThrownBy(() -> solve(model.formatted(clause))).hasMessageContaining(message);
    if (!clause.startsWith("when")) {
      assertThat(solve(model.formatted(clause + " when k == 1")).value("x"))
          .isCloseTo(2, within(1e-9));
    }
  }

  /** Repeats a text, with its number for each #, the next for each @ and the last for each $. */
  private static String each(int first, int last, String text) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(
            i -> text.replace("#", "" + i).replace("@", "" + (i + 1)).replace("$", "" + (i - 1)))
        .collect(Collectors.joining());
  }

  private static void assertSame(String family, String writtenOut) {
    assertThat(solve(family).value("x")).isCloseTo(solve(writtenOut).value("x"), within(1e-8));
  }

  private static Result solve(String text) {
    return Macaw.solve(MacawLanguage.parse("m", text).model(), Method.EXACT, Options.defaults());
  }
}
