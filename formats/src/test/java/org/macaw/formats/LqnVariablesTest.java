package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

class LqnVariablesTest {
  /** Users who never meet, so that their throughput is users / (think + c + late). */
  private static final String TEXT =
      """
      %s
      G "" 1e-05 50 5 $unused -1
      P 1
      p Desk i %%u[95] $busy $width
      -1
      T 1
      t User r click -1 Desk z $think m $users %%f $done
      -1
      E 1
      s click $c {$late + 0} -1 %%s1 $response
      -1
      R 0
      $users $done %% 2
      -1
      """;

  private static final String USUAL =
      "$late = $c / 2\n$users = [2, 4]  $c = [1 : 2, 0.5]\n$think = 2.5";

  private static final String XML =
      """
      <lqn-model description="$Id$">
        <processor name="Desk" scheduling="inf">
          <task name="User" scheduling="ref" multiplicity="$users">
            <entry name="click"><entry-phase-activities>
              <activity name="a" phase="1" host-demand-mean="$work"/>
            </entry-phase-activities></entry>
          </task>
        </processor>
        <lqx><![CDATA[%s]]></lqx>
      </lqn-model>
      """;

  @Test
  void variablesFollowSettingsAndArraysAreTheSweep() {
    LqnModel file = text(USUAL);
    assertThat(file.parameters())
        .startsWith("users", "c", "late", "think")
        .contains("threads_User");
    assertThat(throughput(file.model())).isCloseTo(2 / 4.0, within(1e-9));
    assertThat(throughput(file.model(Map.of("c", "5", "users", "3"))))
        .isCloseTo(3 / 10.0, within(1e-9));
    assertThat(throughput(file.model(Map.of("threads_User", "2 * users"))))
        .isCloseTo(1, within(1e-9));
    assertThat(CheckedModel.of(file.model()).parameters()).containsEntry("late", 0.5);
    assertThat(file.whatIf()).hasSize(6).endsWith(Map.of("users", "4", "c", "2"));
    assertThat(file.model().warnings())
        .map(Diagnostic::message)
        .anyMatch(text -> text.contains("users=2, c=1"));
  }

  @Test
  void anExportKeepsTheVariables() {
    String exported = text(USUAL).translate(Map.of("think", "1"));
    Model model = MacawLanguage.parse("exported", exported).model(Map.of("c", "2", "users", "6"));
    assertThat(new ExactSolver().solve(model, Options.defaults()).value("throughput_User"))
        .isCloseTo(6 / 4.0, within(1e-9));
  }

  @Test
  void anExportRenamesAVariableThatItsAutomataWouldBind() {
    String text =
        """
        $c = 2
        P 1 p Desk i -1
        T 2 t User r go -1 Desk t Web n page -1 Desk -1
        E 2 s go 1 -1 y go page 1 -1 s page {2 * $c} -1 -1
        """;
    String exported = LqnModel.parse("c.lqn", text).translate(Map.of());
    Model model = MacawLanguage.parse("exported", exported).model(Map.of("c_", "1.5"));
    assertThat(new ExactSolver().solve(model, Options.defaults()).value("throughput_User"))
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aReferenceTaskRunsEachOfItsEntriesEquallyOften() {
    String text =
        "P 1 p Desk i -1 T 1 t User r quick slow -1 Desk z 1 m 3 -1 E 2 s quick 1 -1 s slow 5 -1 -1";
    Result result =
        new ExactSolver().solve(LqnModel.parse("two.lqn", text).model(), Options.defaults());
    assertThat(result.value("entry_throughput[slow]")).isCloseTo(3 / 8.0, within(1e-9));
    assertThat(result.value("response[User]")).isCloseTo(3, within(1e-9));
  }

  @Test
  void anActivityThatNeverRunsGetsAWarning() {
    String text =
        "P 1 p Desk i -1 T 1 t User r go -1 Desk -1 E 1 A go first -1 A User s first 1 s lost 1 -1";
    assertThat(LqnModel.parse("lost.lqn", text).model().warnings())
        .singleElement()
        .asString()
        .contains("'lost', so it never runs");
  }

  @Test
  void aConvergenceLoopIsSaidToChangeTheAnswer() {
    Model model =
        LqnModel.parse("loop.lqn", TEXT.formatted(USUAL) + "C 1\n$think = $response\n-1").model();
    assertThat(model.warnings())
        .map(Diagnostic::message)
        .anyMatch(text -> text.contains("changes the answer"));
  }

  @Test
  void wrongVariablesAreNamed() {
    String rest = " $late = 0 $users = 1 $think = 1";
    Map.of(
            "$d = 1", "add --set c=VALUE",
            "$c = $d $d = $c", "depends on itself",
            "$c = 1 - 2", "'$c' is -1 here",
            "$c = 1 +* 2", "users.lqn:1:",
            "$c = [2 : 1, 1]", "a range must rise")
        .forEach(
            (start, message) ->
                assertThatThrownBy(() -> text(start + rest).model())
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining(message));
    assertThat(throughput(text(rest).model(Map.of("c", "3")))).isCloseTo(0.25, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "$users = 3; $work = $users > 2 ? 2 ** 3 / 4 : 9; solve(); $work = 7; # 1.5",
        "for (i = 2; i < 9; i = i + 1) { $users = i; $work = 6 - (i + 1) % 2; solve(); } # 0.4",
        "w = [[1, 8], [3, 4]]; foreach (i, row in w) { $users = w[1][i]; $work = row[1]; solve(); } # 0.375",
        "function f(x) { $users = x; } n = 1 + 1; $users = 2 * n; foreach (i, $work in array_create(8, 2)) { solve(); } # 0.5",
        "/* $users = 9; */ println(\"$users = 9;\"); $users = 1; while (true) { $work = 4; solve(); } # 0.25"
      })
  void aProgramGivesItsFirstValues(String program, double throughput) {
    Model model = LqnModel.parse("program.lqnx", XML.formatted(program)).model();
    assertThat(throughput(model)).isCloseTo(throughput, within(1e-9));
    assertThat(model.warnings()).singleElement().asString().contains("is not run");
  }

  @Test
  void aValueThatOnlyARunWouldGiveIsNotGuessed() {
    for (String program :
        List.of(
            "w = 1; if (x > 0) { w = 2; } $work = w;",
            "if (x > 0) { $work = 2; } $work = 1;",
            "w = 1; read_data(input, w); $work = w;",
            "w = 1; for (i = 0; i < 3; i = i + 1) { w = 2 * w; } $work = w;",
            "w = [1]; w[0] = 5; $work = w[0];",
            "$work = entry(\"click\").throughput; $work = 1;")) {
      LqnModel file =
          LqnModel.parse("program.lqnx", XML.formatted("$users = 1; " + program + " solve();"));
      assertThatThrownBy(file::model).as(program).hasMessageContaining("--set work=VALUE");
    }
  }

  private static LqnModel text(String assignments) {
    return LqnModel.parse("users.lqn", TEXT.formatted(assignments));
  }

  private static double throughput(Model model) {
    return new ExactSolver().solve(model, Options.defaults()).value("throughput[User]");
  }
}
