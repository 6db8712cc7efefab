package org.macaw.formats.internal.lqn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.formats.LqnModel;

/** One model with every feature, as text and as XML. */
class BothFormsTest {
  private static final String TEXT =
      """
      P 0 p Desk i p Front s 0.01 R 2 p Back f m 2 -1
      T 0
      t User r click -1 Desk z 4 m 2
      t Shop n order -1 Front m 2
      t Cache i find -1 Front
      t Db f query log -1 Back
      -1
      E 0
      s click 0.1 -1  f click 1 -1  y click order 1 -1  y click find 2 -1
      A order begin
      s find 0.05 -1  F find query 0.25 -1
      s query 0.2 0.1 0.3 -1  c query 0.5 1 2 -1  Z query 0 0.2 -1
      s log 0.1 -1  a log 0
      -1
      A Shop
      s begin 0.1  s cached 0.05  s fresh 0.2  y fresh query 1.5
      s finish 0.1  z finish log 0  s item 0.05  f item 1  y item query 1  s tidy 0.3
      :
      begin -> (0.6)cached + (0.4)fresh;
      cached + fresh -> finish;
      finish[order] -> 2 * item, tidy
      -1
      """;

  private static final String XML =
      """
      <lqn-model name="shop">
      <processor name="Desk" scheduling="inf">
        <task name="User" scheduling="ref" multiplicity="2" think-time="4">
          <entry name="click"><entry-phase-activities>
            <activity name="c1" phase="1" host-demand-mean="0.1" call-order="DETERMINISTIC">
              <synch-call dest="order" calls-mean="1"/><synch-call dest="find" calls-mean="2"/>
            </activity>
          </entry-phase-activities></entry>
        </task>
      </processor>
      <processor name="Front" scheduling="ps" speed-factor="2">
        <task name="Shop" multiplicity="2">
          <entry name="order" type="NONE"/>
          <task-activities>
            <activity name="begin" bound-to-entry="order" host-demand-mean="0.1"/>
            <activity name="cached" host-demand-mean="0.05"/>
            <activity name="fresh" host-demand-mean="0.2">
              <synch-call dest="query" calls-mean="1.5"/>
            </activity>
            <activity name="finish" host-demand-mean="0.1">
              <asynch-call dest="log" calls-mean="0"/>
            </activity>
            <activity name="item" host-demand-mean="0.05" call-order="DETERMINISTIC">
              <synch-call dest="query" calls-mean="1"/>
            </activity>
            <activity name="tidy" host-demand-mean="0.3"/>
            <precedence><pre><activity name="begin"/></pre><post-OR>
              <activity name="cached" prob="0.6"/><activity name="fresh" prob="0.4"/>
            </post-OR></precedence>
            <precedence>
              <pre-OR><activity name="cached"/><activity name="fresh"/></pre-OR>
              <post><activity name="finish"/></post>
            </precedence>
            <precedence>
              <pre><activity name="finish"/></pre>
              <post-LOOP end="tidy"><activity name="item" count="2"/></post-LOOP>
            </precedence>
            <reply-entry name="order"><reply-activity name="finish"/></reply-entry>
          </task-activities>
        </task>
        <task name="Cache" scheduling="inf">
          <entry name="find"><forwarding dest="query" prob="0.25"/><entry-phase-activities>
            <activity name="f1" phase="1" host-demand-mean="0.05"/>
          </entry-phase-activities></entry>
        </task>
      </processor>
      <processor name="Back" multiplicity="2">
        <task name="Db">
          <entry name="query"><entry-phase-activities>
            <activity name="q1" phase="1" host-demand-mean="0.2" host-demand-cvsq="0.5"/>
            <activity name="q2" phase="2" host-demand-mean="0.1" think-time="0.2"/>
            <activity name="q3" phase="3" host-demand-mean="0.3" host-demand-cvsq="2"/>
          </entry-phase-activities></entry>
          <entry name="log" open-arrival-rate="0"><entry-phase-activities>
            <activity name="l1" phase="1" host-demand-mean="0.1"/>
          </entry-phase-activities></entry>
        </task>
      </processor>
      </lqn-model>
      """;

  @Test
  void theyHaveTheSameExactResults() {
    Result text = solve(TEXT);
    Result xml = solve(XML);
    assertThat(xml.value("throughput[Db]")).isPositive();
    assertThat(text.estimates())
        .zipSatisfy(
            xml.estimates(),
            (one, other) -> {
              assertThat(one.key()).isEqualTo(other.key());
              assertThat(one.value()).isEqualTo(other.value());
            });
  }

  @Test
  void sendsAndOpenArrivalsBecomeTheSameAutomata() {
    String text = TEXT.replace("a log 0", "a log 0.5").replace("finish log 0", "finish log 0.3");
    String xml =
        XML.replace("rate=\"0\"", "rate=\"0.5\"").replace("calls-mean=\"0\"", "calls-mean=\"0.3\"");
    assertThat(LqnModel.parse("shop", text).translate(Map.of()))
        .contains("arrivals_log = 0.5", "sends_Shop_finish_log = 0.3")
        .isEqualTo(LqnModel.parse("shop", xml).translate(Map.of()));
  }

  private static Result solve(String text) {
    return new ExactSolver().solve(LqnModel.parse("shop", text).model(), Options.defaults());
  }
}
