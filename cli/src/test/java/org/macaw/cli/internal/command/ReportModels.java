package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Models whose reports are tested, with and without a browser. */
final class ReportModels {
  /** It is on for a share repair / (repair + failure) of the long run. */
  static final String LAMP =
      """
      param failure = 1
      param repair = 3
      automaton Lamp {
        on  -> off : rate failure
        off -> on  : rate repair
      }
      measure lit = prob(count(Lamp.on) == 1)
      """;

  static final String CLIENTS =
      """
      param think = [2, 5]
      automaton Client[quick: 1, slow: 2] {
        thinking -> waiting  : request(self)!  after think[self]
        waiting  -> served   : start(self)?
        served   -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server {
        idle       -> serving(c) : start(c)!
        serving(c) -> idle       : reply(c)!  after 1
      }
      measure throughput[c in Client] = rate(reply[c])
      """;

  /** Each rack holds a family of disks, and passes a token to the next rack. */
  static final String RACKS =
      """
      param n = 3
      component Disk(event wake) {
        automaton Motor {
          still    -> spinning : wake?
          spinning -> spinning : wake?
          spinning -> still    : rate 2
        }
      }
      component Rack(event take, event give, first) {
        automaton Switch {
          initial holding first, waiting
          waiting -> holding : take?
          holding -> waiting : give!  rate 1
        }
        use Drive[j in 1..2] = Disk(take)
      }
      use Row[i in 1..n] = Rack(pass[i], pass[mod(i, n) + 1], first = i == 1)
      measure passes = rate(pass)
      """;

  /** Text that would end a script, an attribute or a comment, and fill a chart's template. */
  static final String MARKUP = "</script><img src=x onerror=document.title=1>\"'<!--&lt;{b}é";

  /** A layered model, since those may have any name. */
  static final String MARKED_UP =
      """
      <lqn-model name="odd">
        <!-- </pre></script><script>document.title=1</script> -->
        <processor name="P" scheduling="inf">
          <task name="%s" scheduling="ref" think-time="3">
            <entry name="visit" type="PH1PH2"><entry-phase-activities>
              <activity name="a" phase="1" host-demand-mean="1">
                <synch-call dest="page" calls-mean="2"/>
              </activity>
            </entry-phase-activities></entry>
          </task>
          <task name="Shop" scheduling="fcfs">
            <entry name="page" type="PH1PH2"><entry-phase-activities>
              <activity name="b" phase="1" host-demand-mean="0.5"/>
            </entry-phase-activities></entry>
          </task>
        </processor>
      </lqn-model>
      """
          .formatted(XmlEscapers.xmlAttributeEscaper().escape(MARKUP));

  private ReportModels() {}

  /** Saves a model, runs a command on it, and returns the page that it wrote. */
  static Path report(Path model, String text, String command) throws IOException {
    Files.writeString(model, text);
    Path page = model.resolveSibling("report.html");
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(model.toString(), "--html", page.toString()));
    Run run = Run.macaw(words.toArray(String[]::new));
    assertThat(page).as(run.err()).isRegularFile();
    return page;
  }
}
