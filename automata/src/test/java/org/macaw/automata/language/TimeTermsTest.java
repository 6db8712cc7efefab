package org.macaw.automata.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.TimeQuestion;

class TimeTermsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time(Backlog)                                | must stand in mean(T)
          mean(2 * time(Backlog))                      | must stand in mean(T)
          quantile(count(Backlog), 0.5)                | expected a time
          quantile(time(Backlog), 99)                  | must lie between 0 and 1
          prob(time(Backlog) == 1)                     | compare a time by one of
          prob(time(Backlog) > mean(time(Backlog)))    | no measure or statistic
          mean(time(Backlog, Server.busy))             | a queue stands alone
          mean(time(Client.waiting, Server.busy))      | of one automaton
          mean(time(Client.wating))                    | waiting
          mean(time(3))                                | expected a queue, or states
          mean(time())                                 | expected a time
          """)
  void aMistakeIsNamed(String formula, String cause) {
    assertThat(Models.errors(Models.SHOP + "measure m = " + formula))
        .singleElement()
        .asString()
        .contains(cause);
  }

  @Test
  void summariesOfOneTimeShareAQuestion() {
    String measures =
        """
        measure a = quantile(time(Client[2].waiting), 0.5) + prob(1 >= time(Client[2].waiting))
        measure b = mean(time(until count(Backlog) > 1)) + variance(time(until count(Backlog) > 1))
        """;

    List<TimeQuestion> questions =
        TimeQuestion.all(Models.check(Models.SHOP + measures).measures());

    assertThat(questions.stream().map(TimeQuestion::name))
        .containsExactly("time(Client[2].waiting)", "the time in b");
    assertThat(questions.get(0).summaries())
        .containsExactly(Summary.quantile(0.5), new Summary(Summary.Kind.AT_MOST, 1));
  }

  @Test
  void theNewWordsStillServeAsNames() {
    String text =
        """
        param until = 2
        param quantile = 3
        automaton A {
          idle -> time(until + 1) : after until
          time(t) -> idle : rate quantile
        }
        """;

    assertThat(Models.errors(text)).isEmpty();
  }
}
