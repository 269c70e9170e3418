package org.geocache.warehouse.copy;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** Turns {@link Events} back into a document, one event at a time. */
public final class EventReader implements AutoCloseable {
  private final DataInputStream in;
  private final List<Name> names = new ArrayList<>();
  private int kind;
  private byte[] payload = new byte[0];

  public EventReader(InputStream events) {
    in = new DataInputStream(new BufferedInputStream(events, 1 << 16));
  }

  /** Moves to the next event that is part of the document, and returns its kind. */
  public int next() throws IOException {
    while (true) {
      kind = in.readUnsignedByte();
      payload = new byte[in.readInt()];
      in.readFully(payload);
      if (kind != Events.NAME) {
        return kind;
      }
      names.add(new ByteSource(payload, 0).getName());
    }
  }

  /** The node of an event that has one. */
  public Node node() {
    return node(0);
  }

  public void sendTo(DocumentHandler handler) throws IOException {
    switch (kind) {
      case Events.OPEN -> handler.open(element(0).tag());
      case Events.CLOSE -> handler.close();
      case Events.CONTENT -> handler.content(node(0));
      case Events.FEATURE -> handler.feature(element(0));
      default -> throw new IllegalStateException("no event of kind " + kind + " can be sent");
    }
  }

  /** Sends all events after the current one. */
  public void sendRestTo(DocumentHandler handler) throws IOException {
    while (next() != Events.END) {
      sendTo(handler);
    }
  }

  private Node node(int at) {
    return switch (Tokens.kind(payload, at)) {
      case Tokens.ELEMENT -> element(at);
      case Tokens.TEXT -> new Node.Text(Tokens.text(payload, at));
      case Tokens.COMMENT -> new Node.Comment(Tokens.text(payload, at));
      default -> new Node.Instruction(name(at).local(), Tokens.text(payload, at));
    };
  }

  private Element element(int element) {
    List<Tag.Declaration> declarations = new ArrayList<>();
    List<Tag.Attribute> attributes = new ArrayList<>();
    List<Node> content = new ArrayList<>();
    int end = Tokens.end(payload, element);
    for (int at = Tokens.payload(payload, element); at < end; at = Tokens.end(payload, at)) {
      switch (Tokens.kind(payload, at)) {
        case Tokens.DECLARATION ->
            declarations.add(new Tag.Declaration(name(at).prefix(), name(at).namespace()));
        case Tokens.ATTRIBUTE ->
            attributes.add(new Tag.Attribute(name(at), Tokens.text(payload, at)));
        default -> content.add(node(at));
      }
    }
    Tag tag = new Tag(name(element), List.copyOf(declarations), List.copyOf(attributes));
    return new Element(tag, List.copyOf(content));
  }

  private Name name(int at) {
    return names.get(Tokens.argument(payload, at));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
