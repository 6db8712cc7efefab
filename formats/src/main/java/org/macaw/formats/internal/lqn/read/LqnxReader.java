package org.macaw.formats.internal.lqn.read;

import static org.macaw.formats.internal.lqn.read.LqnxElements.all;
import static org.macaw.formats.internal.lqn.read.LqnxElements.holding;
import static org.macaw.formats.internal.lqn.read.LqnxElements.name;
import static org.macaw.formats.internal.lqn.read.LqnxElements.number;
import static org.macaw.formats.internal.lqn.read.LqnxElements.word;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Scheduling;
import org.macaw.formats.internal.xml.Element;

/** Reads the processors, tasks and entries of an {@code .lqnx} file. */
public final class LqnxReader {
  private LqnxReader() {}

  public static LayeredNetwork read(Element root) {
    if (!root.name().equals("lqn-model")) {
      throw root.error("expected <lqn-model>, but found <" + root.name() + ">");
    }
    Element model = holding(root, "solver-params", "pragma", "processor");
    Pragmas pragmas = new Pragmas();
    for (Element parent : Iterables.concat(List.of(model), all(model, "solver-params"))) {
      for (Element pragma : all(parent, "pragma")) {
        pragmas.add(pragma.attribute("param"), pragma.attribute("value"), pragma.location());
      }
    }
    List<LayeredNetwork.Processor> processors = new ArrayList<>();
    List<LayeredNetwork.Task> tasks = new ArrayList<>();
    ReplicationRecords replication = new ReplicationRecords();
    for (Element processor : all(model, "processor")) {
      processors.add(processor(processor, pragmas));
      replication.replicas(
          LayeredNetwork.Processor.class,
          processor.attribute("name"),
          whole(processor, "replication"));
      for (Element child : holding(processor, "task", "group").children()) {
        boolean grouped = child.name().equals("group");
        Optional<Scheduling.Group> group =
            grouped ? Optional.of(LqnxScheduling.group(child)) : Optional.empty();
        for (Element task : grouped ? holding(child, "task").children() : List.of(child)) {
          tasks.add(pragmas.rewrite(task(task, name(processor, "name"), group)));
          readReplicas(task, replication);
        }
      }
    }
    return new LayeredNetwork(processors, tasks, replication.build(), root.location());
  }

  private static void readReplicas(Element task, ReplicationRecords replication) {
    String own = task.attribute("name");
    replication.replicas(LayeredNetwork.Task.class, own, whole(task, "replication"));
    for (Element fan : all(task, "fan-out")) {
      holding(fan).havingOnly("dest", "value");
      replication.fan(
          true,
          new LayeredNetwork.Name(own, fan.location()),
          name(fan, "dest"),
          whole(fan, "value"));
    }
    for (Element fan : all(task, "fan-in")) {
      holding(fan).havingOnly("source", "value");
      replication.fan(
          false,
          name(fan, "source"),
          new LayeredNetwork.Name(own, fan.location()),
          whole(fan, "value"));
    }
  }

  private static LayeredNetwork.Processor processor(Element element, Pragmas pragmas) {
    element.havingOnly(
        "name", "scheduling", "multiplicity", "speed-factor", "replication", "quantum", "comment");
    String scheduling =
        word(element, "scheduling", "fcfs", "ps", "inf", "pri", "hol", "rand", "cfs");
    int cores = multiplicity(element, scheduling);
    return new LayeredNetwork.Processor(
        element.attribute("name"),
        pragmas.discipline(LqnxScheduling.discipline(scheduling), cores),
        cores,
        number(element, "speed-factor", 1),
        element.location());
  }

  private static LayeredNetwork.Task task(
      Element element, LayeredNetwork.Name processor, Optional<Scheduling.Group> group) {
    String scheduling =
        word(element, "scheduling", "fcfs", "ref", "inf", "hol", "semaphore", "rwlock");
    element.havingOnly(
        "name",
        "scheduling",
        "multiplicity",
        "think-time",
        "replication",
        "queue-length",
        "initially",
        "priority",
        "activity-graph",
        "comment");
    int threads = multiplicity(element, scheduling);

    Element task = holding(element, "entry", "task-activities", "service", "fan-in", "fan-out");
    return new LayeredNetwork.Task(
        task.attribute("name"),
        processor,
        scheduling.equals("ref"),
        threads,
        number(task, "think-time", 0),
        all(task, "entry").stream().map(LqnxReader::entry).toList(),
        task.optional("task-activities")
            .map(LqnxActivities::graph)
            .orElse(LayeredNetwork.Graph.EMPTY),
        LqnxScheduling.of(task, scheduling, threads, group),
        task.location());
  }

  private static int multiplicity(Element element, String scheduling) {
    if (scheduling.equals("inf") || "inf".equals(element.attributes().get("multiplicity"))) {
      return LayeredNetwork.INFINITE;
    }
    return whole(element, "multiplicity");
  }

  /** Reads a count, which is 1 unless given. */
  private static int whole(Element element, String attribute) {
    double count = number(element, attribute, 1);
    if (count != Math.rint(count) || count >= LayeredNetwork.INFINITE) {
      throw element.error(
          "the "
              + attribute
              + " must be a whole number below "
              + LayeredNetwork.INFINITE
              + ", but is "
              + Wording.number(count));
    }
    return (int) count;
  }

  private static LayeredNetwork.Entry entry(Element element) {
    element.havingOnly(
        "name", "type", "open-arrival-rate", "priority", "semaphore", "rwlock", "comment");
    Element entry = holding(element, "forwarding", "entry-phase-activities");
    List<LayeredNetwork.Forward> forwards = new ArrayList<>();
    for (Element forward : all(entry, "forwarding")) {
      holding(forward).havingOnly("dest", "prob");
      forwards.add(new LayeredNetwork.Forward(name(forward, "dest"), number(forward, "prob")));
    }
    return new LayeredNetwork.Entry(
        entry.attribute("name"),
        number(entry, "open-arrival-rate", 0),
        entry.optional("entry-phase-activities").map(LqnxActivities::phases).orElse(Map.of()),
        forwards,
        entry.location());
  }
}
