package org.geocache.warehouse.copy;

import java.io.IOException;
import org.geocache.gml.Gml;
import org.geocache.gml.split.XmlEvents;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;

/** A stored document as plain XML again, with nothing to say which elements are its features. */
public final class StoredEvents implements XmlEvents {
  private final EventReader stored;
  private final DocumentHandler asStored;
  private boolean ended;
  private boolean listDeclaresDimension;

  /** The handler sees the document as it is stored, while it is read. */
  public StoredEvents(EventReader stored, DocumentHandler asStored) {
    this.stored = stored;
    this.asStored = asStored;
  }

  /** Whether some {@code posList} so far has an {@code srsDimension} of its own. */
  public boolean listDeclaresDimension() {
    return listDeclaresDimension;
  }

  @Override
  public boolean next(Receiver receiver) throws IOException {
    int kind = ended ? Events.END : stored.next();
    ended = kind == Events.END;
    if (ended) {
      return false;
    }
    stored.sendTo(asStored);
    switch (kind) {
      case Events.OPEN -> receiver.start(((Element) stored.node()).tag(), 0);
      case Events.CLOSE -> receiver.end();
      default -> send(stored.node(), receiver);
    }
    return true;
  }

  private void send(Node node, Receiver receiver) {
    if (node instanceof Element element) {
      listDeclaresDimension |=
          Gml.is(element.name(), "posList") && element.tag().attribute("", "srsDimension") != null;
      receiver.start(element.tag(), 0);
      element.content().forEach(child -> send(child, receiver));
      receiver.end();
    } else {
      receiver.leaf(node);
    }
  }
}
