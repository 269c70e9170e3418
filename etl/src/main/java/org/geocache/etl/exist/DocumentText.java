package org.geocache.etl.exist;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;

/** Writes a layer's document just as it is. Equal trees give equal bytes. */
final class DocumentText implements DocumentHandler {
  private static final int MAX_BUFFERED_BYTES = 1 << 15;

  private final XmlWriter xml = new XmlWriter();
  private final MessageDigest digest = newDigest();
  private final OutputStream out;
  private int depth;

  DocumentText(OutputStream out) {
    this.out = new DigestOutputStream(out, digest);
  }

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  @Override
  public void open(Tag tag) {
    depth++;
    xml.startTag(tag);
  }

  @Override
  public void close() {
    depth--;
    xml.endElement();
  }

  @Override
  public void content(Node node) throws IOException {
    if (depth > 0 || !(node instanceof Node.Text)) {
      xml.node(node);
    }
    if (xml.size() > MAX_BUFFERED_BYTES) {
      xml.drainTo(out);
    }
  }

  @Override
  public void feature(Element feature) throws IOException {
    content(feature);
  }

  /** Writes the rest, and returns a digest of the whole. */
  String finish() throws IOException {
    xml.drainTo(out);
    return HexFormat.of().formatHex(digest.digest());
  }
}
