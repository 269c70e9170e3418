package org.geocache.query.node;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Untyped;
import org.geocache.semantic.tree.TreeSink;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Copies an element into a tree or a text that Saxon is making. */
final class ReceiverSink implements TreeSink {
  private interface Event {
    void send() throws XPathException;
  }

  private final Receiver out;
  private final boolean preserves;
  private final Deque<NamespaceMap> scopes = new ArrayDeque<>();
  private final List<AttributeInfo> attributes = new ArrayList<>();
  private Location location;
  private NamespaceMap namespaces;
  private @Nullable Name started;

  /**
   * Starts a copy.
   *
   * @param inScope the namespaces at the element; null to copy only those that names need
   * @param ofTop what Saxon is told of the outermost element
   */
  ReceiverSink(Receiver out, @Nullable NamespaceMap inScope, Location ofTop) {
    this.out = out;
    preserves = inScope != null;
    namespaces = inScope == null ? NamespaceMap.emptyMap() : inScope;
    location = ofTop;
  }

  private static NodeName nameOf(Name name) {
    return new FingerprintedQName(name.prefix(), NamespaceUri.of(name.namespace()), name.local());
  }

  private void bind(String prefix, String uri) {
    NamespaceUri wanted = NamespaceUri.of(uri);
    if (!prefix.equals("xml") && !wanted.equals(namespaces.getURIForPrefix(prefix, true))) {
      namespaces = namespaces.bind(prefix, wanted);
    }
  }

  /** Sends the start tag that is still open, and then an event. */
  private void send(Event event) {
    try {
      if (started != null) {
        AttributeMap all = SequenceTool.attributeMapFromList(new ArrayList<>(attributes));
        int options =
            ReceiverOption.NAMESPACE_OK | ReceiverOption.BEQUEATH_INHERITED_NAMESPACES_ONLY;
        out.startElement(
            nameOf(started), Untyped.getInstance(), all, namespaces, location, options);
        started = null;
        attributes.clear();
        location = Loc.NONE;
      }
      event.send();
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  @Override
  public void startElement(Name name) {
    send(() -> {});
    scopes.push(namespaces);
    namespaces = preserves ? namespaces : NamespaceMap.emptyMap();
    started = name;
    bind(name.prefix(), name.namespace());
  }

  @Override
  public void namespace(String prefix, String uri) {
    if (preserves) {
      bind(prefix, uri);
    }
  }

  @Override
  public void attribute(Name name, String value) {
    if (!name.prefix().isEmpty()) {
      bind(name.prefix(), name.namespace());
    }
    attributes.add(
        new AttributeInfo(nameOf(name), BuiltInAtomicType.UNTYPED_ATOMIC, value, Loc.NONE, 0));
  }

  @Override
  public void text(String value) {
    send(() -> out.characters(StringView.of(value), Loc.NONE, 0));
  }

  @Override
  public void comment(String value) {
    send(() -> out.comment(StringView.of(value), Loc.NONE, 0));
  }

  @Override
  public void instruction(String target, String data) {
    send(() -> out.processingInstruction(target, StringView.of(data), Loc.NONE, 0));
  }

  @Override
  public void endElement() {
    send(out::endElement);
    namespaces = scopes.pop();
  }
}
