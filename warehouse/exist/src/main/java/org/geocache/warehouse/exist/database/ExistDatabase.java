package org.geocache.warehouse.exist.database;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.exist.EXistException;
import org.exist.collections.Collection;
import org.exist.dom.persistent.DocumentImpl;
import org.exist.security.PermissionDeniedException;
import org.exist.storage.BrokerPool;
import org.exist.storage.DBBroker;
import org.exist.storage.lock.Lock;
import org.exist.storage.sync.Sync;
import org.exist.storage.txn.Txn;
import org.exist.util.Configuration;
import org.exist.util.DatabaseConfigurationException;
import org.exist.util.LockException;
import org.exist.util.MimeType;
import org.exist.xmldb.XmldbURI;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.exist.ExistFolder;
import org.geocache.warehouse.exist.RunningExist;
import org.geocache.warehouse.store.LayerVersion;
import org.geocache.warehouse.store.PinnedSnapshot;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * An embedded eXist. Each layer version that a query has named is one immutable document in a
 * collection of its own. One thread does all writing, so a query that is cancelled while it waits
 * for a large layer does not undo the work, and the next one finds it further on.
 */
final class ExistDatabase implements RunningExist {
  /** Well under the brokers that the settings allow, so that no query waits for one. */
  private static final int MAX_USERS = 128;

  /** eXist's files for a layer, at most, as a multiple of its index file. */
  private static final int SPACE_FACTOR = 3;

  private static final long SPACE_MARGIN = 4 << 20;
  private static final long MAX_STOP_SECONDS = 10;
  private static final int MAX_QUERY_WAITS = 200;
  private static final long QUERY_WAIT_MILLIS = 10;
  private static final XmldbURI DOCUMENT = XmldbURI.create("layer.xml");

  private final ExistFolder folder;
  private final GeoFunctions functions;
  private final BrokerPool pool;
  private final Set<String> stored = ConcurrentHashMap.newKeySet();
  private final Map<String, CompletableFuture<DocumentImpl>> documents = new ConcurrentHashMap<>();
  private final AtomicInteger users = new AtomicInteger();
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "geocache-exist-writer");
            thread.setDaemon(true);
            thread.setContextClassLoader(ExistDatabase.class.getClassLoader());
            return thread;
          });
  private volatile boolean invalid;
  private volatile boolean stopping;

  /** Public, for the class loader to instantiate. */
  public static final class Launcher implements Starter {
    @Override
    public RunningExist start(ExistFolder folder, GeoFunctions functions) throws IOException {
      return ExistDatabase.start(folder, functions);
    }
  }

  private ExistDatabase(
      ExistFolder folder, GeoFunctions functions, BrokerPool pool, List<String> stems) {
    this.folder = folder;
    this.functions = functions;
    this.pool = pool;
    stored.addAll(stems);
  }

  private static ExistDatabase start(ExistFolder folder, GeoFunctions functions)
      throws IOException {
    List<String> stems = folder.prepareStart();
    try {
      return new ExistDatabase(folder, functions, startPool(folder), stems);
    } catch (EXistException | DatabaseConfigurationException e) {
      folder.discard();
      if (stems.isEmpty()) {
        throw new IOException(e.getMessage(), e);
      }
      return start(folder, functions);
    }
  }

  private static BrokerPool startPool(ExistFolder folder)
      throws IOException, EXistException, DatabaseConfigurationException {
    if (folder.usableBytes() < SPACE_MARGIN) {
      throw new IOException("No space left on device");
    }
    Configuration settings =
        new Configuration(
            folder.settings().toAbsolutePath().toString(),
            Optional.of(folder.layout().exist().toAbsolutePath()));
    String name = "geocache-" + UUID.randomUUID();
    BrokerPool.configure(name, 1, 1, settings);
    return BrokerPool.getInstance(name);
  }

  @Override
  public void run(PinnedSnapshot snapshot, PlainQuery query, PlainQuery.Results results) {
    new PlainRun(this, snapshot, functions, query).writeTo(results);
  }

  /** The calling thread's broker. It is the guest's, who may read and never write. */
  DBBroker reader() throws EXistException {
    return pool.get(Optional.of(pool.getSecurityManager().getGuestSubject()));
  }

  @Override
  public void enter() {
    if (users.incrementAndGet() > MAX_USERS) {
      leave();
      throw new GeoCacheException(Kind.LIMIT, "too many queries are running in eXist");
    }
  }

  @Override
  public void leave() {
    users.decrementAndGet();
  }

  @Override
  public boolean isIdle() {
    return users.get() == 0;
  }

  boolean isStopping() {
    return stopping;
  }

  @Override
  public void invalidate() {
    invalid = true;
  }

  @Override
  public boolean isInvalid() {
    return invalid;
  }

  /** A version's document, which is stored if eXist lacks it. */
  CompletableFuture<DocumentImpl> document(LayerVersion version) {
    String stem = version.stem();
    return documents.compute(
        stem,
        (key, known) ->
            known != null && !known.isCompletedExceptionally()
                ? known
                : CompletableFuture.supplyAsync(() -> find(version), writer));
  }

  @Override
  public void remove(String stem) {
    documents.remove(stem);
    try {
      writer.execute(() -> delete(stem));
    } catch (RejectedExecutionException stopped) {
      // The next start finds that the marker names a version that is gone.
    }
  }

  @Override
  public void stop() {
    stopping = true;
    writer.shutdown();
    boolean interrupted = Thread.interrupted();
    try {
      boolean quiet = writer.awaitTermination(MAX_STOP_SECONDS, TimeUnit.SECONDS);
      // Cancelled queries are on their way out; eXist would print a report of any that it found.
      for (int waits = 0; !isIdle() && waits < MAX_QUERY_WAITS; waits++) {
        Thread.sleep(QUERY_WAIT_MILLIS);
      }
      // If it is not operational, eXist's own shutdown hook came first and may still be at work.
      if (pool.isOperational()) {
        pool.shutdown();
        if (quiet && !invalid && folder.usableBytes() > SPACE_MARGIN) {
          folder.markCleanShutdown(stored);
        } else {
          folder.discard();
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
      pool.shutdown();
    } catch (IOException unmarked) {
      folder.discard();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private DocumentImpl find(LayerVersion version) {
    String stem = version.stem();
    try (DBBroker broker = system()) {
      if (!stored.contains(stem)) {
        store(broker, version);
      }
      try (Collection collection = broker.openCollection(uri(stem), Lock.LockMode.READ_LOCK)) {
        DocumentImpl document =
            collection == null ? null : collection.getDocument(broker, DOCUMENT);
        if (document == null) {
          throw new EXistException("its document is lost");
        }
        return document;
      }
    } catch (IOException e) {
      throw cannotStore(version, e);
    } catch (EXistException | PermissionDeniedException | SAXException | LockException e) {
      invalidate();
      throw cannotStore(version, new IOException(e.getMessage(), e));
    }
  }

  private void store(DBBroker broker, LayerVersion version)
      throws IOException, EXistException, PermissionDeniedException, SAXException, LockException {
    String stem = version.stem();
    if (invalid) {
      throw new IOException("eXist restarts as soon as it is idle; try again");
    }
    StoredLayer layer = version.verifiedLayer();
    // eXist logs a failed write and goes on, so it must never meet a full disk.
    long needed = SPACE_FACTOR * version.indexBytes() + 2 * SPACE_MARGIN;
    if (folder.usableBytes() < needed) {
      throw new IOException("the disk has less than the " + (needed >> 20) + " MiB that it needs");
    }
    boolean whole = false;
    try (Txn transaction = pool.getTransactionManager().beginTransaction()) {
      Collection collection = broker.getOrCreateCollection(transaction, uri(stem));
      broker.saveCollection(transaction, collection);
      broker.storeDocument(
          transaction,
          DOCUMENT,
          new InputSource(),
          MimeType.XML_TYPE,
          null,
          null,
          null,
          null,
          new LayerSaxReader(layer, () -> stopping),
          collection);
      transaction.commit();
      broker.sync(Sync.MAJOR);
      if (folder.usableBytes() < SPACE_MARGIN) {
        throw new IOException("No space left on device");
      }
      stored.add(stem);
      whole = true;
    } finally {
      if (!whole) {
        invalidate();
      }
    }
  }

  private void delete(String stem) {
    if (stopping || !stored.remove(stem)) {
      return;
    }
    try (DBBroker broker = system();
        Txn transaction = pool.getTransactionManager().beginTransaction();
        Collection collection = broker.openCollection(uri(stem), Lock.LockMode.WRITE_LOCK)) {
      broker.removeCollection(transaction, collection);
      transaction.commit();
    } catch (EXistException
        | PermissionDeniedException
        | IOException
        | SAXException
        | RuntimeException e) {
      invalidate();
    }
  }

  private DBBroker system() throws EXistException {
    return pool.get(Optional.of(pool.getSecurityManager().getSystemSubject()));
  }

  private GeoCacheException cannotStore(LayerVersion version, IOException cause) {
    return folder.layout().cannot("give the layer " + version.info().name() + " to eXist", cause);
  }

  private static XmldbURI uri(String stem) {
    return XmldbURI.ROOT_COLLECTION_URI.append(stem);
  }
}
