package org.geocache.warehouse.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;

/**
 * Turns a document into {@link Events}. Whatever the caller sends, what it writes is what a parser
 * could have read: one root, every prefix declared, adjacent text joined, only XML's characters.
 * That is why eXist and the tokens hold the same tree.
 */
public final class EventWriter implements DocumentHandler {
  public static final int MAX_NAMES = 100_000;

  private final FileOutput out;
  private final Map<Name, Integer> names = new HashMap<>();
  private final ByteSink tokens = new ByteSink();
  private final StringBuilder frameText = new StringBuilder();
  private final List<Tag.Declaration> scope = new ArrayList<>();
  private final int[] scopeStarts = new int[XmlParser.MAX_DEPTH];
  private int depth;
  private boolean hasRoot;
  private int features;

  public EventWriter(FileOutput out) {
    this.out = out;
  }

  @Override
  public void open(Tag tag) throws IOException {
    flushText();
    tokens.endToken(startElement(tag));
    emit(Events.OPEN, tokens);
  }

  @Override
  public void close() throws IOException {
    if (depth == 0) {
      throw new IllegalStateException("no element is open");
    }
    flushText();
    leaveElement();
    emit(Events.CLOSE, tokens);
  }

  @Override
  public void content(Node node) throws IOException {
    if (!(node instanceof Node.Text text)) {
      flushText();
      node(node);
      emit(Events.CONTENT, tokens);
    } else if (depth > 0) {
      frameText.append(text.value());
    } else if (!text.value().isBlank()) {
      throw refusal("there is text outside the root element");
    }
  }

  @Override
  public void feature(Element feature) throws IOException {
    flushText();
    node(feature);
    emit(Events.FEATURE, tokens);
    features++;
  }

  public void finish() throws IOException {
    if (depth > 0 || !hasRoot) {
      throw refusal(hasRoot ? "the document's root is not closed" : "the document has no root");
    }
    emit(Events.END, tokens);
    out.flush();
  }

  private void flushText() throws IOException {
    if (!frameText.isEmpty()) {
      text(frameText.toString());
      frameText.setLength(0);
      emit(Events.CONTENT, tokens);
    }
  }

  private void emit(int kind, ByteSink payload) throws IOException {
    out.write(kind);
    out.writeInt(payload.size());
    payload.writeTo(out);
    payload.clear();
  }

  private void node(Node node) throws IOException {
    if (node instanceof Element element) {
      int payload = startElement(element.tag());
      String text = "";
      for (Node child : element.content()) {
        if (child instanceof Node.Text part) {
          text = text.isEmpty() ? part.value() : text + part.value();
        } else {
          text(text);
          text = "";
          node(child);
        }
      }
      text(text);
      tokens.endToken(payload);
      leaveElement();
    } else if (node instanceof Node.Comment comment) {
      value(Tokens.COMMENT, 0, comment.value());
    } else if (node instanceof Node.Instruction instruction) {
      value(Tokens.INSTRUCTION, number(Name.of(instruction.target())), instruction.data());
    }
  }

  private int startElement(Tag tag) throws IOException {
    if (depth == 0 && hasRoot) {
      throw refusal("the document has a second root element, " + tag.name().qualified());
    }
    if (depth == XmlParser.MAX_DEPTH) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, place() + "elements nest more than " + depth + " deep");
    }
    hasRoot = true;
    scopeStarts[depth++] = scope.size();
    int payload = tokens.startToken(Tokens.ELEMENT, number(tag.name()));
    for (Tag.Declaration declaration : tag.declarations()) {
      declare(declaration);
    }
    bind(tag.name());
    for (Tag.Attribute attribute : tag.attributes()) {
      if (!attribute.name().prefix().isEmpty()) {
        bind(attribute.name());
      } else if (!attribute.name().namespace().isEmpty()) {
        throw refusal(
            "the attribute " + attribute.name().local() + " has a namespace but no prefix");
      }
    }
    for (Tag.Attribute attribute : tag.attributes()) {
      value(Tokens.ATTRIBUTE, number(attribute.name()), attribute.value());
    }
    return payload;
  }

  private void leaveElement() {
    for (int start = scopeStarts[--depth]; scope.size() > start; ) {
      scope.remove(scope.size() - 1);
    }
  }

  private void bind(Name name) throws IOException {
    int at = scope.size() - 1;
    while (at >= 0 && !scope.get(at).prefix().equals(name.prefix())) {
      at--;
    }
    if (!name.namespace().equals(at < 0 ? "" : scope.get(at).namespace())) {
      if (at >= scopeStarts[depth - 1]) {
        throw refusal("one tag gives the prefix of " + name.qualified() + " two namespaces");
      }
      declare(new Tag.Declaration(name.prefix(), name.namespace()));
    }
  }

  private void declare(Tag.Declaration declaration) throws IOException {
    if (!declaration.prefix().equals("xml")) {
      scope.add(declaration);
      Name name = new Name(declaration.prefix(), declaration.namespace(), "");
      value(Tokens.DECLARATION, number(name), "");
    }
  }

  private int number(Name name) throws IOException {
    Integer known = names.get(name);
    if (known != null) {
      return known;
    }
    if (names.size() == MAX_NAMES) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, place() + "more than " + MAX_NAMES + " different names");
    }
    ByteSink definition = new ByteSink();
    definition.putName(name);
    emit(Events.NAME, definition);
    names.put(name, names.size());
    return names.size() - 1;
  }

  private void text(String text) {
    if (!text.isEmpty()) {
      tokens.putToken(Tokens.TEXT, inspect(text) ? 1 : 0, text.getBytes(UTF_8));
    }
  }

  private void value(int kind, int argument, String value) {
    inspect(value);
    tokens.putToken(kind, argument, value.getBytes(UTF_8));
  }

  /** Refuses what XML cannot hold, and says whether the text needs escaping. */
  private boolean inspect(String text) {
    boolean escaped = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '<' || c == '>' || c == '&' || c == '\r') {
        escaped = true;
      } else if (c < ' ' || c >= Character.MIN_SURROGATE) {
        int point = text.codePointAt(i);
        if (point > Character.MAX_VALUE) {
          i++;
        } else if (c != '\n' && c != '\t' && (c <= Character.MAX_SURROGATE || c >= 0xFFFE)) {
          throw refusal(String.format("XML cannot hold the character U+%04X", point));
        }
      }
    }
    return escaped;
  }

  private GeoCacheException refusal(String cause) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, place() + cause);
  }

  private String place() {
    return "at feature " + (features + 1) + ": ";
  }
}
