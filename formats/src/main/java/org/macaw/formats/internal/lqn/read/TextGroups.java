package org.macaw.formats.internal.lqn.read;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** The groups of a {@code .lqn} file, and the tasks that belong to them. */
final class TextGroups {
  private record Declared(Scheduling.Group group, Name processor) {}

  private final TextTokens tokens;
  private final Map<String, Declared> groups = new HashMap<>();
  private final Map<String, Scheduling.Group> ofTask = new HashMap<>();

  TextGroups(TextTokens tokens) {
    this.tokens = tokens;
  }

  /** Reads the section {@code U}, if it stands next. */
  void readSection() {
    if (!tokens.take("U")) {
      return;
    }
    tokens.skipNumbers();
    while (!tokens.takeEndOfList()) {
      tokens.expect("g", "for a group, or '-1',");
      Name name = tokens.name("a group");
      Scheduling.Group group =
          new Scheduling.Group(name.text(), tokens.number("a share"), tokens.take("c"));
      if (groups.put(name.text(), new Declared(group, tokens.name("a processor"))) != null) {
        throw new ModelException("there is already a group '" + name.text() + "'", name.location());
      }
    }
  }

  /** Reads a task's group, and tells whether one stood next. */
  boolean readMembership(Name task, Name processor) {
    if (!tokens.take("g")) {
      return false;
    }
    Name name = tokens.name("a group");
    Declared declared = groups.get(name.text());
    if (declared == null || !declared.processor.text().equals(processor.text())) {
      throw new ModelException(
          "the processor '" + processor.text() + "' has no group '" + name.text() + "'",
          name.location());
    } else if (ofTask.put(task.text(), declared.group) != null) {
      throw new ModelException("the option 'g' is given twice", name.location());
    }
    return true;
  }

  Optional<Scheduling.Group> of(Name task) {
    return Optional.ofNullable(ofTask.get(task.text()));
  }
}
