package org.geocache.server.map;

import java.io.IOException;
import java.io.OutputStream;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;

/** Writes SVG elements, with lengths rounded to a tenth of a pixel. */
final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";
  private static final int BUFFER = 32 * 1024;

  private final XmlWriter xml = new XmlWriter();
  private final OutputStream out;

  Svg(OutputStream out) {
    this.out = out;
  }

  Svg open(String element) {
    xml.text(xml.size() == 0 && element.equals("svg") ? "" : "\n");
    xml.startElement(new Name("", NAMESPACE, element));
    return this;
  }

  Svg set(String attribute, String value) {
    xml.attribute(Name.of(attribute), legal(value));
    return this;
  }

  Svg set(String attribute, double pixels) {
    return set(attribute, append(new StringBuilder(), pixels).toString());
  }

  Svg rect(double x, double y, double width, double height) {
    return open("rect").set("x", x).set("y", y).set("width", width).set("height", height);
  }

  Svg text(double x, double y) {
    return open("text").set("x", x).set("y", y);
  }

  void title(String text) {
    xml.startElement(new Name("", NAMESPACE, "title"));
    close(text);
  }

  void close(String text) {
    xml.text(legal(text));
    xml.endElement();
  }

  void close() {
    xml.endElement();
  }

  void drainIfFull() throws IOException {
    if (xml.size() > BUFFER) {
      xml.drainTo(out);
    }
  }

  void finish() throws IOException {
    xml.raw("\n");
    xml.drainTo(out);
  }

  static StringBuilder append(StringBuilder text, double pixels) {
    long tenths = Math.round(pixels * 10);
    text.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
    return tenths % 10 == 0 ? text : text.append('.').append(Math.abs(tenths) % 10);
  }

  /** A generous guess at the width of a text, since no font is at hand. */
  static double width(String text, double fontSize) {
    double ems = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      ems += c >= 0x2E80 ? 1 : Character.isUpperCase(c) ? 0.72 : 0.56;
    }
    return ems * fontSize;
  }

  // A title comes from a command line, where any character can stand.
  private static String legal(String text) {
    String legal = text;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0xFFFE || (c < ' ' && c != '\n' && c != '\t')) {
        legal = legal.replace(c, ' ');
      }
    }
    return legal;
  }
}
