package org.geocache.warehouse.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.copy.Appender;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.copy.EventReader;
import org.geocache.warehouse.copy.EventWriter;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.index.IndexFile;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * A load. The document streams into a scratch file of {@link Events}. At the commit, one thread
 * compresses that into the copy while another derives the index from it; when both are on disk, the
 * catalog is replaced.
 */
final class LoadTransaction implements CopyLoad {
  private static final String EVENTS = "events";

  private final Warehouse warehouse;
  private final FolderLayout layout;
  private final String name;
  private final Mode mode;
  private final PinnedSnapshot before;
  private final String stem;
  private final ScratchFolder scratch;
  private EventWriter events;
  private FileOutput eventFile;
  private @Nullable EventReader old;
  private @Nullable Appender appender;
  private Node.@Nullable Instruction ending;
  private boolean rewritten;

  /** False once committed, and after any failure: the document may then lack a part. */
  private boolean writable = true;

  private boolean committed;
  private boolean closed;
  private volatile boolean abandoned;

  private interface Step {
    void run() throws IOException;
  }

  LoadTransaction(
      Warehouse warehouse, FolderLayout layout, String name, Mode mode, PinnedSnapshot before)
      throws IOException {
    this.warehouse = warehouse;
    this.layout = layout;
    this.name = name;
    this.mode = mode;
    this.before = before;
    stem = FolderLayout.newStem(before.generation().version() + 1);
    scratch = new ScratchFolder(layout.scratch(stem));
    eventFile = scratch.create(EVENTS);
    events = new EventWriter(eventFile);
  }

  @Override
  public @Nullable StoredLayer previous() {
    return before.find(name);
  }

  @Override
  public DocumentHandler document() {
    return new DocumentHandler() {
      @Override
      public void open(Tag tag) {
        rewrite(() -> events.open(tag));
      }

      @Override
      public void close() {
        rewrite(() -> events.close());
      }

      @Override
      public void content(Node node) {
        rewrite(() -> events.content(node));
      }

      @Override
      public void feature(Element feature) {
        rewrite(() -> events.feature(feature));
      }
    };
  }

  @Override
  public void append(Element feature) {
    if (!isAppending()) {
      throw new IllegalStateException("this load has no document to append to");
    }
    write(() -> appender().append(feature));
  }

  @Override
  public void endWith(Node.Instruction instruction) {
    ending = instruction;
  }

  private void finishDocument() {
    write(
        () -> {
          if (isAppending()) {
            appender().finish(ending == null ? "" : ending.target());
          }
          if (ending != null) {
            events.content(ending);
            ending = null;
          }
          events.finish();
        });
    writable = false;
  }

  @Override
  public void drainTo(DocumentHandler handler) throws IOException {
    finishDocument();
    eventFile.close();
    try (EventReader written = new EventReader(Files.newInputStream(scratch.path(EVENTS)))) {
      written.sendRestTo(handler);
    }
    eventFile = scratch.create(EVENTS);
    events = new EventWriter(eventFile);
    appender = null;
    rewritten = true;
    writable = true;
  }

  @Override
  public Path scratchFile(String file) {
    return scratch.path(file);
  }

  @Override
  public LayerInfo commit() {
    return commit(() -> {});
  }

  @Override
  public LayerInfo commit(Runnable lastStep) {
    finishDocument();
    try {
      Files.createDirectories(layout.copies());
      CompletableFuture<String> copy =
          CompletableFuture.supplyAsync(
              this::compress, task -> new Thread(task, "geocache-compress").start());
      IndexFile.Builder index = null;
      try {
        index = new IndexFile.Builder(scratch.map(EVENTS), warehouse.functions().reader(), scratch);
      } finally {
        abandoned = index == null;
        copy.handle((checksum, failure) -> true).join();
      }
      String checksum = checksumOf(copy);
      index.finish(checksum, layout.index(stem));
      scratch.close();
      Folders.sync(layout.copies());
      Folders.sync(layout.root());
      lastStep.run();
      return warehouse.commit(name, stem, checksum, index.statistics(), () -> committed = true);
    } catch (IOException e) {
      throw layout.cannot("store the layer " + name, e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    writable = false;
    try (before) {
      scratch.close();
      if (!committed) {
        Folders.discard(layout.index(stem));
        Folders.discard(layout.copy(stem));
      }
      if (old != null) {
        old.close();
      }
    } catch (IOException e) {
      throw layout.cannot("close the copy of " + name, e);
    } finally {
      warehouse.endChange(name);
    }
  }

  private boolean isAppending() {
    return mode == Mode.APPEND && !rewritten && before.generation().find(name) != null;
  }

  private Appender appender() throws IOException {
    if (appender == null) {
      LayerVersion previous = before.generation().get(name);
      old = previous.copy().read(previous.info());
      appender = new Appender(previous.info(), old, events);
    }
    return appender;
  }

  private void rewrite(Step step) {
    if (appender != null) {
      throw new IllegalStateException("this load is appending to the old document");
    }
    rewritten = true;
    write(step);
  }

  private void write(Step step) {
    if (!writable) {
      throw new IllegalStateException("the load of " + name + " has ended or failed");
    }
    writable = false;
    try {
      step.run();
    } catch (IOException e) {
      throw layout.cannot("store the layer " + name, e);
    }
    writable = true;
  }

  private String compress() {
    try {
      return new CopyFile(layout.copy(stem)).write(name, scratch.path(EVENTS), () -> abandoned);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String checksumOf(CompletableFuture<String> copy) throws IOException {
    try {
      return copy.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw e;
    }
  }
}
