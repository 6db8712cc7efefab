package org.macaw.cli.internal.markup;

import com.google.common.html.HtmlEscapers;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of HTML or SVG. Text enters it only escaped. Immutable. */
public final class Markup {
  public static final Markup NONE = new Markup("");

  private final String source;

  private Markup(String source) {
    this.source = source;
  }

  /** Returns text that shows as it is, whatever characters it has. */
  public static Markup text(String text) {
    return new Markup(escape(text));
  }

  /** Returns Macaw's own markup, script or style. Nothing from a model may pass through here. */
  public static Markup trusted(String source) {
    return new Markup(source);
  }

  /** Returns pieces one after the other. */
  public static Markup join(List<Markup> pieces) {
    return new Markup(pieces.stream().map(Markup::toString).collect(Collectors.joining()));
  }

  /** Starts an element. */
  public static Tag tag(String name) {
    return new Tag(name, "");
  }

  /** Starts an element of a CSS class. */
  public static Tag tag(String name, String cssClass) {
    return tag(name).with("class", cssClass);
  }

  @Override
  public String toString() {
    return source;
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  /** An element that lacks only its content. */
  public static final class Tag {
    private final String name;
    private final String attributes;

    private Tag(String name, String attributes) {
      this.name = name;
      this.attributes = attributes;
    }

    /** Adds an attribute. */
    public Tag with(String attribute, String value) {
      return new Tag(name, attributes + " " + attribute + "=\"" + escape(value) + "\"");
    }

    /** Adds a length, to a tenth of a pixel. */
    public Tag with(String attribute, double pixels) {
      return with(attribute, Double.toString(Math.round(10 * pixels) / 10.0));
    }

    /** Returns the element around some text. */
    public Markup text(String text) {
      return around(Markup.text(text));
    }

    /** Returns the element around others. */
    public Markup around(Markup... content) {
      return around(List.of(content));
    }

    /** Returns the element around others. */
    public Markup around(List<Markup> content) {
      return new Markup("<" + name + attributes + ">" + join(content) + "</" + name + ">");
    }
  }
}
