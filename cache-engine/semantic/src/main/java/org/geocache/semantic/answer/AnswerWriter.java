package org.geocache.semantic.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.geocache.semantic.tree.TreeSink;
import org.geocache.warehouse.PlainQuery;
import org.geocache.xml.Name;
import org.geocache.xml.XmlSink;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Takes the items of an answer from any of the engines, and passes on those of the wanted page. A
 * failure to write is thrown as an {@link UncheckedIOException}.
 */
public final class AnswerWriter implements TreeSink, PlainQuery.Results {
  /** Thrown to stop the query when the page is complete. */
  public static final class PageFull extends RuntimeException {
    private static final long serialVersionUID = 1;

    private PageFull() {
      super("the page is full", null, false, false);
    }
  }

  private static final int CHUNK = 32 << 10;

  private final XmlWriter xml = new XmlWriter();
  private final OutputStream out;
  private final @Nullable ItemMaker items;
  private final long limit;
  private long toSkip;
  private long written;

  private AnswerWriter(OutputStream out, @Nullable ItemMaker items, long offset, long limit) {
    this.out = out;
    this.items = items;
    this.toSkip = offset;
    this.limit = limit;
  }

  public static AnswerWriter toStream(OutputStream out, long offset, long limit) {
    return new AnswerWriter(out, null, offset, limit);
  }

  public static AnswerWriter toItems(ItemMaker items, long offset, long limit) {
    return new AnswerWriter(OutputStream.nullOutputStream(), items, offset, limit);
  }

  /** The writer of the current item. */
  public XmlWriter xml() {
    return xml;
  }

  public long written() {
    return written;
  }

  @Override
  public void atomic(String text) {
    xml.raw(text);
    endItem(false);
  }

  @Override
  public void node(Consumer<XmlSink> content) {
    content.accept(xml);
    endItem(true);
  }

  /** Ends the item that was written to {@link #xml}; {@code markup} says that it is XML. */
  public void endItem(boolean markup) {
    if (toSkip > 0 || written >= limit) {
      xml.take();
      toSkip--;
    } else {
      written++;
      if (items == null) {
        xml.raw("\n");
        drain(CHUNK);
      } else {
        items.write(xml.take(), markup);
      }
    }
    if (written >= limit) {
      throw new PageFull();
    }
  }

  /** Writes what is still buffered. */
  public void finish() {
    drain(1);
    if (items != null) {
      items.finish();
    }
  }

  private void drain(int atLeast) {
    try {
      if (xml.size() >= atLeast && items == null) {
        xml.drainTo(toSkip > 0 || limit == 0 ? OutputStream.nullOutputStream() : out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void startElement(Name name) {
    xml.startElement(name);
  }

  @Override
  public void declaration(String prefix, String namespace) {
    xml.namespace(prefix, namespace);
  }

  @Override
  public void attribute(Name name, byte[] utf8, int offset, int length) {
    xml.startAttribute(name);
    xml.characters(utf8, offset, length, XmlWriter.Place.ATTRIBUTE);
    xml.endAttribute();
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

  /** Ends an element. One item may be a whole layer, so it does not wait for the item's end. */
  @Override
  public void endElement() {
    xml.endElement();
    drain(CHUNK);
  }
}
