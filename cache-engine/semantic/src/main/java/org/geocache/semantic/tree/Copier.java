package org.geocache.semantic.tree;

import java.util.List;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;

/** Sends tokens to a {@link TreeSink}, following references to features and geometries. */
final class Copier {
  static final Tag NO_ADDITIONS = Tag.of(Name.of(""));

  private Copier() {}

  /**
   * Copies one token.
   *
   * @param ordinal the feature that it lies in, or -1
   * @param additions declarations and attributes for it, if it is an element
   */
  static void copy(
      LayerReader reader,
      int ordinal,
      byte[] tokens,
      int at,
      List<Name> names,
      TreeSink sink,
      Tag additions) {
    int argument = Tokens.argument(tokens, at);
    int start = Tokens.payload(tokens, at);
    int end = Tokens.end(tokens, at);
    switch (Tokens.kind(tokens, at)) {
      case Tokens.ELEMENT -> {
        sink.startElement(names.get(argument));
        boolean adds = !additions.attributes().isEmpty() || !additions.declarations().isEmpty();
        int child = adds ? copyTag(tokens, start, end, names, sink, additions) : start;
        for (; child < end; child = Tokens.end(tokens, child)) {
          copy(reader, ordinal, tokens, child, names, sink, NO_ADDITIONS);
        }
        sink.endElement();
      }
      case Tokens.DECLARATION ->
          sink.namespace(names.get(argument).prefix(), names.get(argument).namespace());
      case Tokens.ATTRIBUTE -> sink.attribute(names.get(argument), tokens, start, end - start);
      case Tokens.TEXT -> sink.text(tokens, start, end - start, argument == 0);
      case Tokens.COMMENT -> sink.comment(Tokens.text(tokens, at));
      case Tokens.INSTRUCTION ->
          sink.instruction(names.get(argument).local(), Tokens.text(tokens, at));
      case Tokens.GEOMETRY -> {
        Markup markup =
            reader.feature(ordinal).need(Projection.MARKUP).markup(Tokens.reference(tokens, at));
        copy(reader, ordinal, markup.tokens, 0, markup.names, sink, additions);
      }
      case Tokens.FEATURE -> {
        reader.cancellation().check();
        int inner = Tokens.reference(tokens, at);
        copy(
            reader,
            inner,
            reader.feature(inner).need(Projection.RECORD).record(),
            0,
            names,
            sink,
            additions);
      }
      default -> throw new IllegalStateException("a part of the feature was not fetched");
    }
  }

  /**
   * Sends an element's declarations and attributes, and then more; returns where its content
   * starts.
   */
  private static int copyTag(
      byte[] tokens, int start, int end, List<Name> names, TreeSink sink, Tag additions) {
    int at = start;
    for (; at < end && Tokens.isInTag(tokens, at); at = Tokens.end(tokens, at)) {
      Name name = names.get(Tokens.argument(tokens, at));
      if (Tokens.kind(tokens, at) == Tokens.DECLARATION) {
        sink.namespace(name.prefix(), name.namespace());
      } else if (additions.attribute(name.namespace(), name.local()) == null) {
        sink.attribute(name, Tokens.text(tokens, at));
      }
    }
    additions.declarations().forEach(added -> sink.namespace(added.prefix(), added.namespace()));
    additions.attributes().forEach(added -> sink.attribute(added.name(), added.value()));
    return at;
  }

  /** The text token that is all of an element's content, or -1. */
  static int onlyText(byte[] tokens, int element) {
    if (Tokens.kind(tokens, element) != Tokens.ELEMENT) {
      return -1;
    }
    int end = Tokens.end(tokens, element);
    int first = Tokens.payload(tokens, element);
    while (first < end && Tokens.isInTag(tokens, first)) {
      first = Tokens.end(tokens, first);
    }
    return first < end
            && Tokens.kind(tokens, first) == Tokens.TEXT
            && Tokens.end(tokens, first) == end
        ? first
        : -1;
  }

  /** Gathers a string value. */
  static final class TextSink implements TreeSink {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void text(String value) {
      text.append(value);
    }

    @Override
    public void startElement(Name name) {}

    @Override
    public void namespace(String prefix, String uri) {}

    @Override
    public void attribute(Name name, String value) {}

    @Override
    public void comment(String value) {}

    @Override
    public void instruction(String target, String data) {}

    @Override
    public void endElement() {}

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
