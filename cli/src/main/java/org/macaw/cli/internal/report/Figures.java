package org.macaw.cli.internal.report;

import static org.macaw.cli.internal.markup.Markup.tag;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.cli.internal.diagram.Diagrams;
import org.macaw.cli.internal.diagram.Drawing;
import org.macaw.cli.internal.diagram.Gallery;
import org.macaw.cli.internal.markup.Markup;

/** The charts and the diagrams of a page, as many as a browser shows with ease. */
final class Figures {
  private static final int MOST_FIGURES = 48;
  private static final int MOST_MARKS = 500_000;

  private Figures() {}

  /** Returns the place where the page's script draws, and its data. */
  static Markup charts(Report report) {
    List<Chart> all = report.charts().stream().filter(chart -> !chart.blank()).toList();
    int shown = 0;
    for (long marks = 0;
        shown < Math.min(all.size(), MOST_FIGURES) && marks < MOST_MARKS;
        shown++) {
      marks += all.get(shown).size();
    }
    return Markup.join(
        List.of(
            tag("div").with("id", "controls").around(),
            tag("div").with("id", "plots").around(),
            all.isEmpty()
                ? tag("p", "aside").text("There is no value to draw.")
                : tag("noscript").text("The charts need JavaScript."),
            all.stream().anyMatch(Chart::hasErrors)
                ? tag("p", "aside")
                    .text(
                        "An error bar is the method's own estimate, which for simulate is the 99% interval. Some approximations give none.")
                : Markup.NONE,
            Tables.omission(shown, all.size(), "chart"),
            tag("script")
                .with("id", "data")
                .with("type", "application/json")
                .around(Markup.trusted(ChartData.json(all.subList(0, shown), report.domain())))));
  }

  static Markup diagrams(Model model) {
    Gallery top = Diagrams.of(model);
    // The outer instances come first, since the page may have no room for all.
    List<Gallery> galleries = new ArrayList<>(List.of(top));
    for (int g = 0; g < galleries.size(); g++) {
      galleries.addAll(galleries.get(g).instances());
    }
    List<Diagram> all = galleries.stream().flatMap(gallery -> gallery.diagrams().stream()).toList();
    Map<String, String> anchors = new HashMap<>();
    all.stream()
        .limit(MOST_FIGURES)
        .forEach(diagram -> anchors.put(diagram.title(), "diagram-" + anchors.size()));
    return Markup.join(
        List.of(gallery(top, anchors), Tables.omission(anchors.size(), all.size(), "diagram")));
  }

  static Markup views(List<Diagram> views) {
    Map<String, String> anchors = new HashMap<>();
    views.forEach(view -> anchors.put(view.title(), "view-" + anchors.size()));
    return Markup.join(
        List.of(
            tag("p", "aside")
                .text(
                    "At most twelve views are drawn. For each state o of the parts that two views share, a border equation says: rate(o to o') = the supplier's flow from o to o' / its probability of o."),
            gallery(new Gallery("", views, List.of()), anchors)));
  }

  private static Markup gallery(Gallery gallery, Map<String, String> anchors) {
    List<Markup> figures =
        gallery.diagrams().stream()
            .filter(diagram -> anchors.containsKey(diagram.title()))
            .map(diagram -> diagram(diagram, anchors))
            .toList();
    List<Markup> parts = new ArrayList<>(List.of(tag("div", "row").around(figures)));
    for (Gallery instance : gallery.instances()) {
      if (anchors.containsKey(instance.diagrams().get(0).title())) {
        parts.add(
            tag("details")
                .around(tag("summary").text(instance.title()), gallery(instance, anchors)));
      }
    }
    return Markup.join(parts);
  }

  private static Markup diagram(Diagram diagram, Map<String, String> anchors) {
    Optional<Markup> drawing = Drawing.of(diagram, anchors);
    return tag("figure", "card diagram")
        .with("id", Objects.requireNonNull(anchors.get(diagram.title())))
        .with("tabindex", "-1")
        .around(
            tag("h3").text(diagram.title()),
            drawing.map(svg -> tag("div", "drawing").around(svg)).orElseGet(() -> arrows(diagram)),
            tag("figcaption")
                .text(
                    drawing.isPresent()
                        ? diagram.caption()
                        : "Too large to draw, so its arrows are listed."));
  }

  private static Markup arrows(Diagram diagram) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("from", "to", "label")));
    diagram
        .arrows()
        .forEach(arrow -> rows.add(List.of(arrow.from().name(), arrow.to().name(), arrow.label())));
    return Tables.of(rows);
  }
}
