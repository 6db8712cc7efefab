package org.macaw.aggregation.internal.local;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps solved views for the next point of a sweep, which gives them its own rates and starts from
 * their solution. Threads may share it, and each has views of its own.
 */
public final class SharedViews {
  /** Enough for the sizes and cuts that one point tries. */
  private static final int MOST_KEPT = 16;

  @SuppressWarnings("ThreadLocalUsage") // The threads and their views end with the sweep.
  private final ThreadLocal<Cache<Key, LocalViews>> kept =
      ThreadLocal.withInitial(
          () ->
              CacheBuilder.newBuilder()
                  .concurrencyLevel(1)
                  .softValues()
                  .maximumSize(MOST_KEPT)
                  .build());

  /** What decides the states of some views, apart from the moves of the rules. */
  record Key(List<IntArrayList> sets, List<List<Object>> groups, List<Integer> cuts) {
    Key(Decomposition model, List<int[]> sets) {
      this(
          sets.stream().map(IntArrayList::wrap).toList(),
          model.groups.stream()
              .map(group -> List.<Object>of(IntArrayList.wrap(group.parts), group.written.clone()))
              .toList(),
          model.parts.stream().map(part -> part.cut).toList());
    }
  }

  /** Takes out the views that were last solved for a key, if they fit a model. */
  @Nullable LocalViews take(Key key, Decomposition model) {
    LocalViews views = kept.get().asMap().remove(key);
    return views != null && views.adopt(model) ? views : null;
  }

  void keep(Key key, LocalViews views) {
    kept.get().put(key, views);
  }
}
