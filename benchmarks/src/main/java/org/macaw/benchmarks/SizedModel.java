package org.macaw.benchmarks;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models of every format that can have any number of parts, in the shapes that strain a reader. */
enum SizedModel {
  COMPONENTS(".macaw", "clients of one server", SizedModel::components),
  INSTANCES(".macaw", "instances of a tier that calls the next", SizedModel::instances),
  NETWORK(".macaw", "FIFO stations with two classes", SizedModel::network),
  PRISM(".sm", "modules, on one line", SizedModel::prism),
  JMVA_STATIONS(".jmva", "stations", parts -> jmva(parts, 2)),
  JMVA_CLASSES(".jmva", "classes", parts -> jmva(2, parts)),
  LQNX(".lqnx", "tasks, each on its processor", SizedModel::lqnx),
  LQN_FIFO(".lqn", "tasks on one FIFO processor", parts -> oneProcessor(parts, "f")),
  LQN_SHARED(".lqn", "tasks on one shared processor", parts -> oneProcessor(parts, "s")),
  LQN_ENTRIES(".lqn", "entries and activities of one task", SizedModel::oneTask);

  final String extension;
  final String parts;

  @SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
  private final IntFunction<String> writer;

  SizedModel(String extension, String parts, IntFunction<String> writer) {
    this.extension = extension;
    this.parts = parts;
    this.writer = writer;
  }

  String text(int size) {
    return writer.apply(size);
  }

  /** Repeats a text, with its number for each {@code #} and the next number for each {@code @}. */
  private static String each(int size, String text) {
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                text.replace("#", Integer.toString(i))
                    .replace("@", Integer.toString((i + 1) % size)))
        .collect(Collectors.joining());
  }

  private static String components(int size) {
    return each(
            size,
            """
            param think# = 1 + #
            automaton Client#[2] {
              thinking -> waiting : request(self, #)! after think#
              waiting -> thinking : reply(self)?
            }
            measure served# = rate(reply[Client#])
            """)
        + "queue Line : request(c, n) -> start(c, n)\nautomaton Server {\n"
        + each(size, "idle -> busy#(c) : start(c, #)!\nbusy#(c) -> idle : reply(c)! after 1\n")
        + "}\n";
  }

  private static String instances(int size) {
    return "param n = "
        + size
        + "\n"
        + """
        component Tier(event request, event reply, event call, event back, threads, work) {
          queue Backlog : request(c) -> start(c)
          automaton Thread[threads] {
            idle -> serving(c) : start(c)!
            serving(c) -> calling(c) : call(self)! after work
            calling(c) -> answering(c) : back(self)?
            answering(c) -> idle : reply(c)!
          }
          measure utilization = 1 - mean(count(Thread.idle)) / threads
        }
        automaton User[5] {
          thinking -> waiting : call[1](self)! after 3
          waiting -> thinking : back[1](self)?
        }
        use Service[i in 1..n] = Tier(call[i], back[i], call[i+1], back[i+1], 2, 1 / i)
        automaton Disk[2] {
          idle -> busy(c) : call[n+1](c)?
          busy(c) -> idle : back[n+1](c)! after 1
        }
        measure calls = rate(call)
        """;
  }

  private static String network(int size) {
    return "class A : 5 at S0\nclass B : 5 at S0\n"
        + each(size, "station S# : time 0.5\nroute S# -> S@ 0.9, S0 0.1\n")
            .replace("S0 0.9, S0 0.1", "S0");
  }

  private static String prism(int size) {
    return "ctmc "
        + each(
            size,
            "const double r# = 1.5; module M# x# : [0..3]; [a#] x# < 3 & x@ > 0 -> r# : (x#' = x# + 1);"
                + " [] x# > 0 -> (x#' = 0); endmodule rewards \"w#\" [a#] true : 1; endrewards ");
  }

  private static String jmva(int stations, int classes) {
    String demands =
        "<servicetimes>\n"
            + each(classes, "<servicetime customerclass='C#'>0.5</servicetime>\n")
            + "</servicetimes><visits>\n"
            + each(classes, "<visit customerclass='C#'>2</visit>\n")
            + "</visits>";
    return "<model><parameters><classes>\n"
        + each(classes, "<closedclass name='C#' population='2'/>\n")
        + "</classes><stations>\n"
        + each(stations, "<listation name='S#'>" + demands + "</listation>\n")
        + "</stations></parameters></model>\n";
  }

  private static String lqnx(int size) {
    String work = "<entry-phase-activities><activity phase='1' host-demand-mean='0.5'>\n";
    String end = "</activity></entry-phase-activities></entry></task></processor>\n";
    return "<lqn-model><processor name='Home'><task name='Users' scheduling='ref'><entry name='go'>"
        + work
        + each(size, "<synch-call dest='e#' calls-mean='1'/>\n")
        + end
        + each(
            size,
            "<processor name='P#'><task name='T#' multiplicity='2'><entry name='e#'>" + work + end)
        + "</lqn-model>\n";
  }

  private static String oneProcessor(int size, String scheduling) {
    return "P 1 p Host "
        + scheduling
        + " -1\nT 0\n"
        + each(size, "t T# r e# -1 Host z 1\n")
        + "-1\nE 0\n"
        + each(size, "s e# 0.5 -1\n")
        + "-1\n";
  }

  private static String oneTask(int size) {
    return "P 1 p Host i -1\nT 0\n"
        + each(size, "t T# r c# -1 Host z 1\n")
        + "t Server n "
        + each(size, "e# ")
        + "-1 Host\n-1\nE 0\n"
        + each(size, "s c# 0.5 -1\ny c# e# 1 -1\nA e# a#\n")
        + "-1\nA Server\n"
        + each(size, "s a# 0.1\ns b# 0.2\n")
        + ":\n"
        + each(size, "a#[e#] -> b#;\n")
        + "-1\n";
  }
}
