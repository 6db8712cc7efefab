package org.macaw.benchmarks.layered;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.macaw.benchmarks.layered.Draft.Call;
import org.macaw.benchmarks.layered.Draft.Entry;
import org.macaw.benchmarks.layered.Draft.Phase;
import org.macaw.benchmarks.layered.Draft.Processor;
import org.macaw.benchmarks.layered.Draft.Task;

/** Writes a model as {@code .lqnx}, for Macaw and LQNS alike. */
final class LqnxText {
  private final StringBuilder text = new StringBuilder();

  private LqnxText() {}

  static String of(Draft draft, String name, String comment) {
    LqnxText file = new LqnxText();
    file.line(0, "<?xml version=\"1.0\"?>");
    file.line(0, "<lqn-model name=\"%s\">", name);
    // Only LQNS reads these. Its default of 50 iterations is too few for the larger models.
    file.line(1, "<solver-params comment=\"%s\" conv_val=\"1e-5\" it_limit=\"500\"/>", comment);
    draft.processors.forEach(processor -> file.processor(processor, draft.tasks));
    file.line(0, "</lqn-model>");
    return file.text.toString();
  }

  private void processor(Processor processor, List<Task> tasks) {
    String scheduling = processor.shares ? "ps" : "fcfs";
    String quantum = processor.shares ? " quantum=\"0.01\"" : "";
    line(
        1,
        "<processor name=\"%s\" %s%s>",
        processor.name,
        servers(scheduling, processor.cores),
        quantum);
    tasks.stream().filter(task -> task.processor.equals(processor)).forEach(this::task);
    line(1, "</processor>");
  }

  private void task(Task task) {
    boolean users = task.isReference() && task.arrivals == 0;
    String scheduling = users ? "ref" : "fcfs";
    String think = users ? " think-time=\"" + number(task.think) + "\"" : "";
    line(2, "<task name=\"%s\" %s%s>", task.name, servers(scheduling, task.threads), think);
    task.entries.forEach(this::entry);
    line(2, "</task>");
  }

  private static String servers(String scheduling, int count) {
    return count == Draft.INFINITE
        ? "scheduling=\"inf\""
        : "scheduling=\"" + scheduling + "\" multiplicity=\"" + count + "\"";
  }

  private void entry(Entry entry) {
    double rate = entry.task.arrivals;
    String arrivals = rate == 0 ? "" : " open-arrival-rate=\"" + number(rate) + "\"";
    line(3, "<entry name=\"%s\" type=\"PH1PH2\"%s>", entry.name, arrivals);
    requests(4, "<forwarding dest=\"%s\" prob=\"%s\"/>", entry.forwards);
    line(4, "<entry-phase-activities>");
    for (int i = 0; i < entry.phases.size(); i++) {
      phase(entry.name, i + 1, entry.phases.get(i));
    }
    line(4, "</entry-phase-activities>");
    line(3, "</entry>");
  }

  private void phase(String entry, int number, Phase phase) {
    line(
        5,
        "<activity name=\"%1$s_%2$s\" phase=\"%2$s\" host-demand-mean=\"%3$s\"%4$s%5$s>",
        entry,
        number,
        number(phase.demand),
        phase.scv == 1 ? "" : " host-demand-cvsq=\"" + number(phase.scv) + "\"",
        phase.deterministic ? " call-order=\"DETERMINISTIC\"" : "");
    requests(6, "<synch-call dest=\"%s\" calls-mean=\"%s\"/>", phase.calls);
    requests(6, "<asynch-call dest=\"%s\" calls-mean=\"%s\"/>", phase.sends);
    line(5, "</activity>");
  }

  private void requests(int depth, String element, List<Call> calls) {
    for (Call call : calls) {
      line(depth, "%s", element.formatted(call.target().name, number(call.mean())));
    }
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .round(MathContext.DECIMAL32)
        .stripTrailingZeros()
        .toPlainString();
  }

  @FormatMethod
  private void line(int depth, String format, Object... values) {
    text.append("  ".repeat(depth)).append(format.formatted(values)).append('\n');
  }
}
