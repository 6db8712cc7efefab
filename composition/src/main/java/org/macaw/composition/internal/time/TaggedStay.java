package org.macaw.composition.internal.time;

import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Editor;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;

/** The passage of a tagged member or entry through one stay. */
final class TaggedStay implements PassageChain.Passage {
  /** Shows that what was left out of a state can still matter. */
  static final class BystandersMatter extends RuntimeException {
    private static final long serialVersionUID = 1;

    BystandersMatter() {
      super(null, null, false, false);
    }
  }

  private final Tagging tagging;
  private final StayBoundary boundary;
  private final @Nullable Bystanders bystanders;
  private final Editor editor;
  private final StateCodec codec;
  private final PackedState simple = new PackedState();
  private int situation = Bystanders.ENTANGLED;

  /** Leaves out the bystanders, if it is given a way to find them. */
  TaggedStay(Tagging tagging, StayBoundary boundary, @Nullable Bystanders bystanders) {
    this.tagging = tagging;
    this.boundary = boundary;
    this.bystanders = bystanders;
    Configuration scratch = new Configuration(tagging.rules());
    editor = new Editor(scratch);
    codec = new StateCodec(scratch);
  }

  @Override
  public void leaves(Configuration tangible) {
    if (bystanders != null) {
      situation = bystanders.situation(new Editor(tangible));
    }
  }

  @Override
  public boolean endsWith(Outcome outcome, Configuration after) {
    for (int i = 0; i < outcome.participants.length; i++) {
      if (tagging.isTagged(outcome.participants[i]) && boundary.ends(outcome, i)) {
        return true;
      }
    }
    if (bystanders != null && situation != Bystanders.ENTANGLED) {
      int next = bystanders.situation(new Editor(after));
      if (next != situation && next != Bystanders.SELF_CONTAINED) {
        throw new BystandersMatter();
      }
    }
    return false;
  }

  @Override
  public PackedState simplified(PackedState tangible) {
    if (bystanders == null) {
      return tangible;
    }
    codec.unpack(tangible);
    if (!bystanders.remove(editor)) {
      return tangible;
    }
    codec.pack(simple);
    return simple;
  }
}
