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
  private final LayerTree tree;
  private final Receiver out;
  private final Location location;
  private boolean inTag;

  ReceiverSink(LayerTree tree, Receiver out, Location location) {
    this.tree = tree;
    this.out = out;
    this.location = location;
  }

  private Receiver inContent() throws XPathException {
    if (inTag) {
      inTag = false;
      out.startContent();
    }
    return out;
  }

  @Override
  public void startElement(Name name) {
    try {
      inContent().startElement(tree.nodeName(name), Untyped.getInstance(), location, 0);
      inTag = true;
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void declaration(String prefix, String namespace) {
    try {
      out.namespace(new NamespaceBinding(prefix, namespace), 0);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void attribute(Name name, byte[] utf8, int offset, int length) {
    try {
      String value = new String(utf8, offset, length, UTF_8);
      out.attribute(tree.nodeName(name), BuiltInAtomicType.UNTYPED_ATOMIC, value, location, 0);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void text(byte[] utf8, int offset, int length, boolean plain) {
    try {
      inContent().characters(new String(utf8, offset, length, UTF_8), location, 0);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void comment(String value) {
    try {
      inContent().comment(value, location, 0);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void instruction(String target, String data) {
    try {
      inContent().processingInstruction(target, data, location, 0);
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void endElement() {
    try {
      inContent().endElement();
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }
}
