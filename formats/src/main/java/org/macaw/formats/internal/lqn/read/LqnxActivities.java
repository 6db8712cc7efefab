package org.macaw.formats.internal.lqn.read;

import static org.macaw.formats.internal.lqn.read.LqnxElements.all;
import static org.macaw.formats.internal.lqn.read.LqnxElements.holding;
import static org.macaw.formats.internal.lqn.read.LqnxElements.name;
import static org.macaw.formats.internal.lqn.read.LqnxElements.number;
import static org.macaw.formats.internal.lqn.read.LqnxElements.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.xml.Element;

/** Reads the phases and activity graphs of an {@code .lqnx} file. */
final class LqnxActivities {
  private LqnxActivities() {}

  static Map<Integer, LayeredNetwork.Work> phases(Element list) {
    Map<Integer, LayeredNetwork.Work> phases = new TreeMap<>();
    for (Element activity : holding(list, "activity").children()) {
      String phase = activity.attribute("phase").strip();
      if (!phase.matches("[123]")) {
        throw activity.error("the phase must be 1, 2 or 3, but is '" + phase + "'");
      } else if (phases.put(Integer.parseInt(phase), work(activity, "phase")) != null) {
        throw activity.error("phase " + phase + " is given twice");
      }
    }
    return phases;
  }

  static LayeredNetwork.Graph graph(Element element) {
    Element graph = holding(element, "activity", "precedence", "reply-entry");
    List<LayeredNetwork.Activity> activities = new ArrayList<>();
    List<LayeredNetwork.Binding> starts = new ArrayList<>();
    for (Element activity : all(graph, "activity")) {
      activities.add(
          new LayeredNetwork.Activity(
              activity.attribute("name"), work(activity, "bound-to-entry")));
      if (!activity.attributes().getOrDefault("bound-to-entry", "").isEmpty()) {
        starts.add(
            new LayeredNetwork.Binding(name(activity, "bound-to-entry"), name(activity, "name")));
      }
    }
    List<LayeredNetwork.Binding> replies = new ArrayList<>();
    for (Element entry : all(graph, "reply-entry")) {
      for (Element activity : holding(entry, "reply-activity").children()) {
        replies.add(new LayeredNetwork.Binding(name(entry, "name"), name(activity, "name")));
      }
    }
    return new LayeredNetwork.Graph(
        activities,
        starts,
        replies,
        all(graph, "precedence").stream().flatMap(each -> precedence(each).stream()).toList());
  }

  /** Takes the attribute that says where the activity belongs. */
  private static LayeredNetwork.Work work(Element activity, String place) {
    activity.havingOnly(
        "name",
        place,
        "host-demand-mean",
        "host-demand-cvsq",
        "think-time",
        "call-order",
        "max-service-time",
        "comment");
    List<LayeredNetwork.Call> calls = new ArrayList<>();
    for (Element call : holding(activity, "synch-call", "asynch-call").children()) {
      holding(call).havingOnly("dest", "calls-mean");
      calls.add(
          new LayeredNetwork.Call(
              name(call, "dest"), call.name().equals("synch-call"), number(call, "calls-mean")));
    }
    return new LayeredNetwork.Work(
        number(activity, "host-demand-mean", 0),
        number(activity, "host-demand-cvsq", 1),
        number(activity, "think-time", 0),
        word(activity, "call-order", "STOCHASTIC", "DETERMINISTIC").equals("DETERMINISTIC"),
        calls,
        activity.location());
  }

  /** Returns nothing for a precedence without a right side, which merely ends a path. */
  private static Optional<LayeredNetwork.Precedence> precedence(Element element) {
    List<Element> sides =
        holding(element, "pre", "pre-OR", "pre-AND", "post", "post-OR", "post-AND", "post-LOOP")
            .children();
    List<Element> left = sides.stream().filter(side -> side.name().startsWith("pre")).toList();
    List<Element> right = sides.stream().filter(side -> side.name().startsWith("post")).toList();
    if (left.size() != 1 || right.size() > 1) {
      throw element.error("<precedence> needs one left side, and at most one right side");
    }
    List<LayeredNetwork.Name> after =
        members(left.get(0)).stream().map(each -> name(each, "name")).toList();
    int needed =
        left.get(0).name().equals("pre-AND") && after.size() > 1
            ? TextActivities.quorum(number(left.get(0), "quorum", 0), after)
            : 0;
    return right.stream()
        .findFirst()
        .map(
            side ->
                new LayeredNetwork.Precedence(after, needed, successor(side), element.location()));
  }

  private static LayeredNetwork.Successor successor(Element side) {
    boolean loop = side.name().equals("post-LOOP");
    if (side.name().equals("post-AND")) {
      side.havingOnly();
      members(side).forEach(member -> member.havingOnly("name"));
      return new LayeredNetwork.Split(
          members(side).stream()
              .map(member -> new LayeredNetwork.Branch(name(member, "name"), 1))
              .toList());
    }
    List<LayeredNetwork.Branch> branches = new ArrayList<>();
    for (Element member : members(side)) {
      member.havingOnly("name", loop ? "count" : "prob");
      double weight = loop ? number(member, "count") : number(member, "prob", 1);
      branches.add(new LayeredNetwork.Branch(name(member, "name"), weight));
    }
    side.havingOnly("end");
    boolean ends = !side.attributes().getOrDefault("end", "").isEmpty();
    if (ends && !loop) {
      throw side.error("only <post-LOOP> has an 'end'");
    }
    return loop
        ? new LayeredNetwork.Loop(
            branches, ends ? Optional.of(name(side, "end")) : Optional.empty())
        : new LayeredNetwork.Choice(branches);
  }

  private static List<Element> members(Element side) {
    List<Element> members = holding(side, "activity").children();
    boolean single = !side.name().contains("-");
    if (members.isEmpty() || (single && members.size() > 1)) {
      throw side.error(
          "<" + side.name() + "> needs " + (single ? "exactly" : "at least") + " one <activity>");
    }
    return members;
  }
}
