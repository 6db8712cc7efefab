package org.macaw.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.macaw.cli.internal.markup.Markup.tag;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.cli.internal.markup.Markup;
import org.macaw.cli.internal.output.Names;

/** One HTML file that holds a report and all that it needs. */
public final class Page {
  private Page() {}

  /** Returns the text of the file. */
  public static String of(Report report, Provenance provenance) {
    String name = provenance.model().name().replaceFirst("(?s).*[/\\\\]", "");
    String script =
        String.join(
            "\n",
            "/*\n"
                + resource("echarts/NOTICE")
                + "\n"
                + resource("echarts/LICENSE")
                + "\n"
                + resource("echarts/LICENSE-d3")
                + "*/",
            resource("echarts/echarts.min.js"),
            resource("marks.js"),
            resource("bars.js"),
            resource("curves.js"),
            resource("plane.js"),
            resource("page.js"));
    Markup head =
        tag("head")
            .around(
                Markup.trusted(metadata(script)),
                tag("title").text(name + ": " + report.subject()),
                tag("style").around(Markup.trusted(resource("page.css"))));
    Markup main =
        tag("main")
            .around(
                remarks("warning", warnings(report, provenance)),
                remarks("note", report.notes()),
                section("Charts", Figures.charts(report)),
                section("Tables", sheets(report)),
                section("Model", Figures.diagrams(provenance.model())),
                report.views().isEmpty()
                    ? Markup.NONE
                    : section("Local views", Figures.views(report.views())),
                section("Record", record(provenance)));
    Markup footer =
        tag("footer")
            .text(
                "Made by "
                    + provenance.version()
                    + ". Charts by Apache ECharts, under the Apache License 2.0.");
    Markup body =
        tag("body")
            .around(
                header(name, report), main, footer, tag("script").around(Markup.trusted(script)));
    return "<!DOCTYPE html>\n" + tag("html").with("lang", "en").around(head, body) + "\n";
  }

  /** The policy has the browser refuse every request, and every script but this one. */
  private static String metadata(String script) {
    byte[] hash = Hashing.sha256().hashString(script, UTF_8).asBytes();
    return """
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-%s'">
        <link rel="icon" href="data:,">
        """
        .formatted(Base64.getEncoder().encodeToString(hash));
  }

  private static Markup header(String name, Report report) {
    List<Markup> badges = new ArrayList<>();
    for (Report.Badge badge : report.badges()) {
      String accuracy = Names.of(badge.accuracy());
      badges.add(
          tag("li")
              .around(
                  tag("span", "badge " + accuracy).text(accuracy),
                  tag("b").text(badge.method().equals(accuracy) ? "" : " " + badge.method()),
                  Markup.text(" " + badge.detail())));
    }
    return tag("header")
        .around(
            tag("p", "subject").text(report.subject()),
            tag("h1").text(name),
            tag("ul").around(badges));
  }

  /** The points of a sweep repeat the warnings of their models. */
  private static List<String> warnings(Report report, Provenance provenance) {
    Stream<String> ofModel =
        provenance.model().warnings().stream()
            .map(Diagnostic::toString)
            .filter(
                warning -> report.warnings().stream().noneMatch(said -> said.endsWith(warning)));
    return Stream.concat(ofModel, report.warnings().stream()).toList();
  }

  private static Markup remarks(String kind, List<String> texts) {
    return texts.isEmpty()
        ? Markup.NONE
        : tag("ul", "remarks " + kind).around(texts.stream().map(tag("li")::text).toList());
  }

  private static Markup sheets(Report report) {
    return tag("div", "row")
        .around(
            report.sheets().stream()
                .map(sheet -> card(sheet.title(), Tables.of(sheet.rows())))
                .toList());
  }

  private static Markup record(Provenance provenance) {
    List<Markup> settings = new ArrayList<>();
    for (Map.Entry<String, String> setting : provenance.settings()) {
      settings.add(tag("dt").text(setting.getKey()));
      settings.add(tag("dd").text(setting.getValue()));
    }
    List<Markup> cards = new ArrayList<>(List.of(card("Settings", tag("dl").around(settings))));
    // A browser drops a line end that directly follows the tag.
    provenance
        .files()
        .forEach((name, text) -> cards.add(card(name, tag("pre", "scroll").text("\n" + text))));
    return tag("div", "row").around(cards);
  }

  private static Markup card(String title, Markup content) {
    return tag("div", "card").around(tag("h3").text(title), content);
  }

  private static Markup section(String title, Markup content) {
    return tag("section").around(tag("h2").text(title), content);
  }

  /** A browser hashes a script with its line ends as line feeds. */
  private static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource(Page.class, name), UTF_8)
          .replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name + " from Macaw's own files", e);
    }
  }
}
