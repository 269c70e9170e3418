package org.geocache.semantic.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Sends tokens to a {@link TreeSink}, following references to features and geometries. */
final class Copier {
  private Copier() {}

  static void copy(
      LayerReader reader,
      @Nullable Feature feature,
      byte[] tokens,
      int at,
      List<Name> names,
      TreeSink sink) {
    int argument = Tokens.argument(tokens, at);
    int start = Tokens.payload(tokens, at);
    int end = Tokens.end(tokens, at);
    switch (Tokens.kind(tokens, at)) {
      case Tokens.ELEMENT -> {
        sink.startElement(names.get(argument));
        for (int child = start; child < end; child = Tokens.end(tokens, child)) {
          copy(reader, feature, tokens, child, names, sink);
        }
        sink.endElement();
      }
      case Tokens.DECLARATION ->
          sink.declaration(names.get(argument).prefix(), names.get(argument).namespace());
      case Tokens.ATTRIBUTE -> sink.attribute(names.get(argument), tokens, start, end - start);
      case Tokens.TEXT -> sink.text(tokens, start, end - start, argument == 0);
      case Tokens.COMMENT -> sink.comment(Tokens.text(tokens, at));
      case Tokens.INSTRUCTION ->
          sink.instruction(names.get(argument).local(), Tokens.text(tokens, at));
      case Tokens.GEOMETRY -> {
        Markup markup = markup(requireNonNull(feature), Tokens.reference(tokens, at));
        copy(reader, feature, markup.tokens, 0, markup.names, sink);
      }
      case Tokens.FEATURE -> {
        reader.cancellation.check();
        Feature inner = reader.feature(Tokens.reference(tokens, at)).need(Projection.RECORD);
        copy(reader, inner, inner.record(), 0, names, sink);
      }
      default -> throw new IllegalStateException("a part of the feature was not fetched");
    }
  }

  /** The text token that is all of an element's payload, or -1. */
  static int onlyText(byte[] tokens, int element) {
    int first = Tokens.payload(tokens, element);
    int end = Tokens.end(tokens, element);
    boolean only =
        Tokens.kind(tokens, element) == Tokens.ELEMENT
            && first < end
            && Tokens.kind(tokens, first) == Tokens.TEXT
            && Tokens.end(tokens, first) == end;
    return only ? first : -1;
  }

  static Markup markup(Feature feature, int index) {
    Markup markup = feature.need(Projection.MARKUP).markup(index);
    if (feature.reader.origins != null) {
      feature.reader.origins.note(feature, index, markup);
    }
    return markup;
  }

  /** Gathers a string value. */
  static final class TextSink implements TreeSink {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void text(byte[] utf8, int offset, int length, boolean plain) {
      text.append(new String(utf8, offset, length, UTF_8));
    }

    @Override
    public void startElement(Name name) {}

    @Override
    public void declaration(String prefix, String namespace) {}

    @Override
    public void attribute(Name name, byte[] utf8, int offset, int length) {}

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
