package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Interns local states as they are met. Threads share it, and look up without a lock. */
public final class LocalStates {
  /** A key starts with the class (or {@link #ENTRY}), the state (or queue) and the phase. */
  public static final int HEADER = 3;

  /** The place of the phase in a key. */
  public static final int PHASE = 2;

  static final int ENTRY = -1;

  private final Rules rules;
  private volatile @Nullable LocalState[] table = new LocalState[64];
  private volatile LocalState[] byId = new LocalState[32];
  private int size;

  LocalStates(Rules rules) {
    this.rules = rules;
  }

  LocalState get(int id) {
    return byId[id];
  }

  /** Returns the local state with a key, which must not change afterwards. */
  public LocalState intern(long[] key) {
    long hash = key.length;
    for (long value : key) {
      hash = HashCommon.mix(hash + value) + 1;
    }
    @Nullable LocalState[] seen = table;
    LocalState found = seen[probe(seen, hash, key)];
    // Another thread may have just filled the empty place with something else.
    return found != null && matches(found, hash, key) ? found : add(hash, key);
  }

  private synchronized LocalState add(long hash, long[] key) {
    LocalState local = table[probe(table, hash, key)];
    if (local != null) {
      return local;
    }
    local =
        key[0] == ENTRY
            ? new LocalState(size, hash, key, (int) key[1], rules)
            : new LocalState(size, hash, key, rules);
    if (size == byId.length) {
      grow();
    }
    byId[size++] = local;
    table[probe(table, hash, key)] = local;
    return local;
  }

  private void grow() {
    @Nullable LocalState[] larger = new LocalState[4 * size];
    for (LocalState local : byId) {
      larger[probe(larger, local.order, local.key)] = local;
    }
    byId = Arrays.copyOf(byId, 2 * size);
    table = larger;
  }

  private static int probe(@Nullable LocalState[] places, long hash, long[] key) {
    int mask = places.length - 1;
    for (int at = (int) hash & mask; ; at = (at + 1) & mask) {
      LocalState local = places[at];
      if (local == null || matches(local, hash, key)) {
        return at;
      }
    }
  }

  private static boolean matches(LocalState local, long hash, long[] key) {
    return local.order == hash && Arrays.equals(local.key, key);
  }
}
