package org.geocache.semantic.saxon;

import static java.nio.charset.StandardCharsets.UTF_8;

import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.Location;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Untyped;
import org.geocache.semantic.tree.TreeSink;
import org.geocache.xml.Name;

/** Copies stored nodes into an element that Saxon is constructing. */
final class ReceiverSink implements TreeSink {
  private interface Event {
    void send() throws XPathException;
  }

  private final LayerTree tree;
  private final Receiver out;
  private final Location location;
  private boolean inTag;

  ReceiverSink(LayerTree tree, Receiver out, Location location) {
    this.tree = tree;
    this.out = out;
    this.location = location;
  }

  private static void send(Event event) {
    try {
      event.send();
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  private void sendContent(Event event) {
    if (inTag) {
      inTag = false;
      send(out::startContent);
    }
    send(event);
  }

  @Override
  public void startElement(Name name) {
    sendContent(() -> out.startElement(tree.nodeName(name), Untyped.getInstance(), location, 0));
    inTag = true;
  }

  @Override
  public void declaration(String prefix, String namespace) {
    send(() -> out.namespace(new NamespaceBinding(prefix, namespace), 0));
  }

  @Override
  public void attribute(Name name, byte[] utf8, int offset, int length) {
    String value = new String(utf8, offset, length, UTF_8);
    send(
        () ->
            out.attribute(
                tree.nodeName(name), BuiltInAtomicType.UNTYPED_ATOMIC, value, location, 0));
  }

  @Override
  public void text(byte[] utf8, int offset, int length, boolean plain) {
    sendContent(() -> out.characters(new String(utf8, offset, length, UTF_8), location, 0));
  }

  @Override
  public void comment(String value) {
    sendContent(() -> out.comment(value, location, 0));
  }

  @Override
  public void instruction(String target, String data) {
    sendContent(() -> out.processingInstruction(target, data, location, 0));
  }

  @Override
  public void endElement() {
    sendContent(out::endElement);
  }
}
