package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.macaw.automata.result.Result;

/** Counting the members of a class must give what listing them, as classes of one, gives. */
class CountingTest {
  static final String HEADER = "param many = [3]\nparam few = [2]\nparam x = 1\nparam y = 1\n";

  private static final String CHANGES_WHILE_QUEUED =
      """
      automaton Client[many] {
        thinking -> queued : request(self)! after x
        queued -> thinking : quit(self)! after y scv 0.5
        queued -> served : start(self)?
        served -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c) leave quit(c)
      automaton Server[few] {
        idle -> busy(c) : start(c)!
        busy(c) -> resting : reply(c)! after 1
        resting -> idle : after 3
      }
      measure value = rate(reply)
      """;

  private static final String HOLD_EACH_OTHER =
      """
      automaton Dancer[many] {
        alone -> leading(d) : ask(self, d)! rate x
        alone -> following(l) : ask(l, self)? weight 2
        leading(d) -> alone : part(self, d)! rate y
        following(l) -> alone : part(l, self)?
        following(l) -> tired(l) : rate 1
        tired(l) -> following(l) : rate 2
      }
      automaton Guest[few] {
        alone -> following(l) : ask(l, self)?
        following(l) -> alone : part(l, self)?
      }
      measure value = rate(part)
      """;

  private static final String QUEUED_TWICE =
      """
      automaton Client[many] {
        thinking -> both : request(self)! after x
        both -> one : reply(self)?
        one -> thinking : reply(self)?
      }
      queue Left : request(c) -> left(c)
      queue Right : request(c) -> right(c)
      automaton Server[few] {
        idle -> busy(c) : left(c)!
        idle -> busy(c) : right(c)! weight y
        busy(c) -> idle : reply(c)! after 1
      }
      measure value = rate(request)
      """;

  private static final String HOLDER_MEETS_HELD =
      """
      automaton Job[many] {
        free -> taken : grab(self)?
        taken -> free : drop(self)?
        taken -> poked : poke?
        free -> free : poke?
        poked -> taken : rate x
      }
      automaton Worker[few] {
        idle -> holding(j) : grab(j)! rate 1
        holding(j) -> proud(j) : poke! rate y
        proud(j) -> idle : drop(j)! rate 2
      }
      measure value = rate(drop)
      """;

  private static final String SENDER_IS_HEAD =
      """
      automaton Client[many] {
        thinking -> queued : request(self)! after x
        queued -> running : start(self)! rate y
        queued -> nudged : nudge?
        nudged -> running : start(self)! rate 5
        running -> thinking : rate 1
      }
      queue Backlog : request(c) -> start(c)
      automaton Boss[few] { on -> on : nudge! rate 0.3 }
      measure value = rate(start)
      """;

  static final List<String> MODELS =
      List.of(
          CHANGES_WHILE_QUEUED,
          CHANGES_WHILE_QUEUED.replace("scv 0.5", ""),
          HOLD_EACH_OTHER,
          QUEUED_TWICE,
          HOLDER_MEETS_HELD,
          SENDER_IS_HEAD);

  @Provide
  Arbitrary<String> models() {
    return Arbitraries.of(MODELS);
  }

  @Property(tries = 30, seed = "7")
  void countedEqualsListed(
      @ForAll("models") String body,
      @ForAll @DoubleRange(min = 0.1, max = 9) double x,
      @ForAll @DoubleRange(min = 0.1, max = 9) double y) {
    Result counted = Models.exact(HEADER + body, "x=" + x, "y=" + y);
    Result listed = Models.exact(HEADER + body, "x=" + x, "y=" + y, "many=[1,1,1]", "few=[1,1]");
    assertThat(counted.value("value"))
        .isPositive()
        .isCloseTo(listed.value("value"), withinPercentage(1e-7));
    assertThat(counted.states().orElseThrow()).isLessThan(listed.states().orElseThrow());
  }
}
