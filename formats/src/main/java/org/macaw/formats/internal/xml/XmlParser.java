package org.macaw.formats.internal.xml;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** Reads a document into elements. One with a DTD is refused, so no entity is ever fetched. */
public final class XmlParser extends DefaultHandler2 {
  private static final Pattern DECLARATION = Pattern.compile("\\s*+<\\?xml\\s[^<>]*\\?>");

  private final String file;
  private final List<String> lines;
  private final Deque<Element> open = new ArrayDeque<>();
  private Locator locator = new LocatorImpl();
  private int elements;

  private XmlParser(String file, String document) {
    this.file = file;
    lines = Splitter.on('\n').splitToList(document);
    open.push(new Element("", Map.of(), new ArrayList<>(), new StringBuilder(), here()));
  }

  /** Returns the root of a document, or throws a {@link ModelException}. */
  public static Element parse(String file, String text) {
    String document = TextFiles.normalize(text);
    XmlParser parser = new XmlParser(file, document);
    try {
      parser.reader().parse(new InputSource(new StringReader(withoutDeclaration(document))));
    } catch (SAXParseException e) {
      throw parser.malformed(e);
    } catch (SAXException e) {
      // The JDK gives neither a place nor a cause for a DOCTYPE inside an element.
      throw new ModelException("this is not well-formed XML", parser.here());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parser.open.element().children().get(0);
  }

  /** The text is decoded already, and blanks before a declaration would be an error. */
  private static String withoutDeclaration(String document) {
    Matcher declaration = DECLARATION.matcher(document);
    return declaration.lookingAt()
        ? declaration.group().replaceAll("[^\n]", " ") + document.substring(declaration.end())
        : document;
  }

  private XMLReader reader() {
    try {
      XMLReader reader = SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader();
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      reader.setContentHandler(this);
      reader.setErrorHandler(this);
      return reader;
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a feature", e);
    }
  }

  private ModelException malformed(SAXParseException cause) {
    Location location = at(cause.getLineNumber(), cause.getColumnNumber());
    String rest =
        location
            .text()
            .substring(
                Ints.constrainToRange(cause.getColumnNumber() - 1, 0, location.text().length()));
    return new ModelException(
        "this is not well-formed XML: "
            + (!rest.isEmpty() && rest.charAt(0) > '~'
                ? Characters.unexpected(rest.codePointAt(0))
                : cause.getMessage()),
        location);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) {
    throw new ModelException("a model cannot have a DOCTYPE", here());
  }

  @Override
  public void startElement(String uri, String name, String qualifiedName, Attributes written) {
    if (open.size() > Limits.NESTING) {
      throw new ModelException(
          "this element is nested too deeply; the limit is " + Limits.NESTING + " levels", here());
    } else if (++elements > Limits.XML_ELEMENTS) {
      throw new ModelException(
          "the model is too long: it has more than " + Limits.XML_ELEMENTS + " elements", here());
    }
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < written.getLength(); i++) {
      // A character reference can bring back what was normalized away.
      attributes.put(written.getLocalName(i), TextFiles.normalize(written.getValue(i)));
    }
    Element element = new Element(name, attributes, new ArrayList<>(), new StringBuilder(), here());
    open.element().children().add(element);
    open.push(element);
  }

  @Override
  public void endElement(String uri, String name, String qualifiedName) {
    open.pop();
  }

  @Override
  public void characters(char[] text, int start, int length) {
    open.element().text().append(text, start, length);
  }

  private Location here() {
    return at(locator.getLineNumber(), locator.getColumnNumber());
  }

  /** The parser stands after a tag, and a reader looks for its beginning. */
  private Location at(int line, int column) {
    int number = Ints.constrainToRange(line, 1, lines.size());
    String text = lines.get(number - 1);
    return new Location(file, number, Math.max(0, text.lastIndexOf('<', column - 2)) + 1, text);
  }
}
