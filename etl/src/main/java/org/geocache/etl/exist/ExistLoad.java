package org.geocache.etl.exist;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Warnings;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.CopyLoad;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/**
 * A load whose document goes to eXist under a temporary name. The copy is made from what eXist
 * gives back, and the document gets its real name only when that copy is indexed.
 */
final class ExistLoad implements Load {
  private final ExistMirror mirror;
  private final CopyLoad copy;
  private final String name;
  private final String path;
  private final String revision;
  private boolean closed;

  /**
   * Wraps the load of the copy.
   *
   * @param path of the document in eXist
   * @param revision what that document must still be at the commit
   */
  ExistLoad(ExistMirror mirror, CopyLoad copy, String name, String path, String revision) {
    this.mirror = mirror;
    this.copy = copy;
    this.name = name;
    this.path = path;
    this.revision = revision;
  }

  @Override
  public @Nullable StoredLayer previous() {
    return copy.previous();
  }

  @Override
  public DocumentHandler document() {
    return copy.document();
  }

  @Override
  public void append(Element feature) throws IOException {
    copy.append(feature);
  }

  @Override
  public void endWith(Node.Instruction instruction) {
    copy.endWith(instruction);
  }

  @Override
  public LayerInfo commit() {
    ExistCollection collection = mirror.collection;
    String draft = mirror.newDraft();
    List<Resource> moved = new ArrayList<>();
    try {
      sendAndFetch(collection, draft);
      LayerInfo info = copy.commit(() -> moved.add(publish(collection, draft)));
      mirror.state.copied(info, new RemoteLayer(name, moved));
      return info;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (UnreachableException e) {
      throw ExistMirror.refusedChange(e);
    } finally {
      if (moved.isEmpty()) {
        collection.discard(draft);
      }
    }
  }

  private void sendAndFetch(ExistCollection collection, String draft) throws IOException {
    Path file = copy.scratchFile("document.xml");
    String sent;
    try (OutputStream out = Files.newOutputStream(file)) {
      DocumentText text = new DocumentText(out);
      copy.drainTo(text);
      sent = text.finish();
    }
    collection.upload(draft, file);
    collection.download(new Resource(draft, "", 0, false), file);
    DocumentText stored = new DocumentText(OutputStream.nullOutputStream());
    LayerReading.split(file, stored, new Warnings());
    if (!stored.finish().equals(sent)) {
      mirror.warn(
          "eXist stores "
              + name
              + " otherwise than it was sent, and queries see it so; look at the white space settings in its conf.xml");
    }
    LayerReading.split(file, copy.document(), new Warnings());
  }

  private Resource publish(ExistCollection collection, String draft) {
    try {
      return collection.move(draft, path, revision);
    } catch (UnreachableException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          e.getMessage() + ", and has either the old " + name + " or the whole new one",
          e);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        copy.close();
      } finally {
        mirror.endChange(name);
      }
    }
  }
}
