package org.geocache.query.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;

/** Writes each item as UTF-8, with a line end after it. */
public final class TextAnswer extends Answer {
  private static final int CHUNK = 32 << 10;

  private final XmlWriter xml;
  private final OutputStream out;

  /** Writes through an empty {@code xml}, which is empty again after {@link #finish}. */
  public TextAnswer(XmlWriter xml, OutputStream out, long offset, long limit) {
    super(offset, limit);
    this.xml = xml;
    this.out = out;
  }

  @Override
  Answer newPart(Consumer<Runnable> steps) {
    OutputStream deferred =
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            byte[] chunk = Arrays.copyOfRange(bytes, offset, offset + length);
            steps.accept(
                () -> {
                  xml.raw(chunk, 0, chunk.length);
                  drain(CHUNK);
                });
          }
        };
    return new TextAnswer(new XmlWriter(), deferred, 0, Long.MAX_VALUE);
  }

  @Override
  void finishItem(boolean markup, boolean keep) {
    if (keep) {
      xml.raw("\n");
    }
    // The items after a full page must not take the page's last bytes with them.
    drain(keep && !endsPage() ? CHUNK : 1);
  }

  @Override
  public void finish() {
    drainTo(out);
  }

  private void drain(int atLeast) {
    if (xml.size() >= atLeast) {
      drainTo(isOnPage() ? out : OutputStream.nullOutputStream());
    }
  }

  private void drainTo(OutputStream target) {
    try {
      if (xml.size() > 0) {
        xml.drainTo(target);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void atomic(String text) {
    xml.raw(text);
    endItem(false);
  }

  @Override
  void copy(FieldReader field, int ordinal) {
    field.copy(ordinal, this);
  }

  @Override
  void characters(byte[] utf8, int offset, int length, XmlWriter.Place place) {
    xml.characters(utf8, offset, length, place);
  }

  @Override
  void startAttribute(Name name) {
    xml.startAttribute(name);
  }

  @Override
  void endAttribute() {
    xml.endAttribute();
  }

  @Override
  public void startElement(Name name) {
    xml.startElement(name);
  }

  @Override
  public void namespace(String prefix, String uri) {
    xml.namespace(prefix, uri);
  }

  @Override
  public void attribute(Name name, String value) {
    xml.attribute(name, value);
  }

  @Override
  public void attribute(Name name, byte[] utf8, int offset, int length) {
    xml.startAttribute(name);
    xml.characters(utf8, offset, length, XmlWriter.Place.ATTRIBUTE);
    xml.endAttribute();
  }

  @Override
  public void text(String value) {
    xml.text(value);
  }

  @Override
  public void text(byte[] utf8, int offset, int length, boolean plain) {
    if (plain) {
      xml.plainText(utf8, offset, length);
    } else {
      xml.characters(utf8, offset, length, XmlWriter.Place.CONTENT);
    }
  }

  @Override
  public void comment(String value) {
    xml.comment(value);
  }

  @Override
  public void instruction(String target, String data) {
    xml.instruction(target, data);
  }

  /** One item may be a whole layer, so this does not wait for the item's end. */
  @Override
  public void endElement() {
    xml.endElement();
    drain(CHUNK);
  }
}
