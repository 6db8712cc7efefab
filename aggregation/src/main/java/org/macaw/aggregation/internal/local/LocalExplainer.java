package org.macaw.aggregation.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;

/** Shows the sizes of view that were tried, and the views and borders of the last. */
final class LocalExplainer {
  private static final int MOST_ROWS = 40;

  private LocalExplainer() {}

  static Explanation explain(LocalViews top, List<LocalLevel> levels) {
    return new Explanation(
        List.of(
            section(
                "Local views",
                "Each view is the chain of a few neighbouring parts. The error comes from the change between the last sizes.",
                List.of("parts in a view", "states", "iterations"),
                levels.stream()
                    .map(level -> Wording.row(level.size(), level.states(), level.iterations()))
                    .toList()),
            section(
                "Views",
                "A measure is read from the view that lists its parts first.",
                List.of("view", "parts", "states"),
                top.views.stream()
                    .map(view -> Wording.row(view.index + 1, view.name(), view.states.size()))
                    .toList()),
            section(
                "Border equations",
                "For each state o of the shared parts: rate(o -> o') = flow from o to o' in the supplier / its probability of o.",
                List.of("view", "supplier", "shared parts", "rules that reach", "equations"),
                top.views.stream()
                    .flatMap(view -> view.incoming.stream())
                    .map(border -> row(top.model, border))
                    .toList())));
  }

  private static List<String> row(Decomposition model, Border border) {
    IntStream outside =
        border.groups.stream()
            .flatMapToInt(group -> Arrays.stream(group.parts))
            .filter(part -> !border.receiver.fields.has(part));
    return Wording.row(
        border.receiver.index + 1,
        border.supplier.index + 1,
        names(model, Arrays.stream(border.shared)),
        names(model, outside),
        border.equations());
  }

  private static String names(Decomposition model, IntStream parts) {
    return Wording.some(parts.distinct().mapToObj(part -> model.parts.get(part).name()).toList());
  }

  private static Explanation.Section section(
      String title, String text, List<String> header, List<List<String>> rows) {
    String more = rows.size() > MOST_ROWS ? " These are the first of " + rows.size() + "." : "";
    return new Explanation.Section(
        title,
        List.of(text + more),
        Stream.concat(Stream.of(header), rows.stream().limit(MOST_ROWS)).toList());
  }
}
