package org.geocache.desktop.session;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheFault;

/** Runs work off the event thread, and brings its outcome back there. */
public final class BackgroundJobs implements AutoCloseable {
  /** Work that should give {@code call} to whatever it asks of a server. */
  public interface Work<T> {
    T run(Call call) throws IOException;
  }

  private final ExecutorService threads = Executors.newCachedThreadPool(daemons("desktop job"));
  private final Set<Call> running = ConcurrentHashMap.newKeySet();

  public static ThreadFactory daemons(String name) {
    return body -> {
      Thread thread = new Thread(body, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Starts the work. Once the returned call is cancelled, neither consumer hears anything. */
  public <T> Call start(Work<T> work, Consumer<T> done, Consumer<GeoCacheFault> failed) {
    Call call = new Call();
    if (!threads.isShutdown()) {
      running.add(call);
      threads.execute(
          () -> {
            Runnable outcome = attempt(work, call, done, failed);
            SwingUtilities.invokeLater(
                () -> {
                  running.remove(call);
                  if (!call.isCancelled()) {
                    outcome.run();
                  }
                });
          });
    }
    return call;
  }

  private static <T> Runnable attempt(
      Work<T> work, Call call, Consumer<T> done, Consumer<GeoCacheFault> failed) {
    try {
      T result = work.run(call);
      return () -> done.accept(result);
    } catch (IOException | RuntimeException | Error e) {
      return () -> failed.accept(asFault(e));
    }
  }

  static GeoCacheFault asFault(Throwable failure) {
    if (failure instanceof GeoCacheFault fault) {
      return fault;
    }
    String message;
    if (failure instanceof OutOfMemoryError) {
      message = "The client ran out of memory. Ask for less, or raise -Xmx in JAVA_OPTS.";
    } else if (failure instanceof NoSuchFileException missing) {
      message = missing.getFile() + ": no such file.";
    } else if (failure instanceof AccessDeniedException denied) {
      message = denied.getFile() + ": permission denied.";
    } else {
      message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message, 0, 0, failure);
  }

  @Override
  public void close() {
    threads.shutdown();
    running.forEach(Call::cancel);
  }
}
