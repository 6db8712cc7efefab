package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.automata.internal.model.Transition;

/**
 * The modules of a model and the actions that they share. Their automata have one state each, and
 * would show nothing.
 *
 * @param owners the module of each variable that is not global
 */
record ModuleDiagram(Components components, Map<String, String> owners) {
  Diagram diagram() {
    List<Box> boxes = new ArrayList<>();
    List<String> globals = ranges(null);
    if (!globals.isEmpty()) {
      boxes.add(new Box(Shape.OUTSIDE, "global", globals));
    }
    Map<String, Set<Box>> parties = new LinkedHashMap<>();
    for (Automaton module : components.automata()) {
      Box box = new Box(Shape.COMPONENT, module.name(), ranges(module.name()));
      boxes.add(box);
      for (Transition transition : module.transitions()) {
        Transition.EventUse use = transition.event();
        String action =
            use == null ? Commands.UNLABELLED : components.events().get(use.event()).name();
        parties.computeIfAbsent(action, name -> new LinkedHashSet<>()).add(box);
      }
    }
    parties.remove(Commands.UNLABELLED);
    List<Arrow> arrows = new ArrayList<>();
    parties.forEach(
        (action, modules) -> {
          if (modules.size() > 1) {
            Box meeting = new Box(Shape.STATE, "[" + action + "]", List.of());
            boxes.add(meeting);
            modules.forEach(module -> arrows.add(new Arrow(module, meeting, "", false)));
          }
        });
    return new Diagram(
        "Modules",
        "Each module lists its variables, and points to the actions that it shares.",
        Diagram.Flow.DOWN,
        boxes,
        arrows);
  }

  private List<String> ranges(@Nullable String module) {
    return components.variables().stream()
        .filter(variable -> Objects.equals(owners.get(variable.name()), module))
        .map(variable -> variable.name() + " : " + variable.low() + ".." + variable.high())
        .toList();
  }
}
