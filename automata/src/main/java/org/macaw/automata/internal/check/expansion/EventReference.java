package org.macaw.automata.internal.check.expansion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.terms.IndexRange;
import org.macaw.automata.internal.model.Origin;

/** What a term stands for where an event is expected. */
public sealed interface EventReference {
  /**
   * An event, or the family of that name: only its uses tell which.
   *
   * @param optional whether it stands in for an argument that was left out, so that nobody need
   *     send or hear it
   */
  record Named(Origin origin, @Nullable Named family, boolean optional) implements EventReference {
    /** Returns the name that it has in the checked model. */
    public String name() {
      return origin.toString();
    }

    public Named at(int index) {
      return new Named(new Origin(origin.instance(), indexedName(), index), this, optional);
    }

    /** Returns the event that stands for all members of the family that nothing names. */
    public Named others() {
      return new Named(new Origin(origin.instance(), indexedName() + "[*]", null), null, optional);
    }

    private String indexedName() {
      return new Origin(null, origin.name(), origin.index()).toString();
    }
  }

  /** The events of an array, or one from each member of a family of instances. */
  record Listed(int first, List<EventReference> elements) implements EventReference {
    public IndexRange range() {
      return new IndexRange(first, first + elements.size() - 1);
    }
  }
}
