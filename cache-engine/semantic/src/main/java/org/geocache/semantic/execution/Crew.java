package org.geocache.semantic.execution;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one query. A loop starts on the query's own, and is shared once it has run for a
 * while.
 */
public final class Crew implements AutoCloseable {
  /** After so many turns of a loop, the clock is read only now and then. */
  private static final int TURNS_A_READING = 64;

  final Cores cores;
  final Cancellation cancellation;

  /** Only the outermost long loop is shared. */
  volatile boolean sharing;

  /**
   * A share of a loop. It leaves what must be done in order, on the query's own thread, to {@code
   * inOrder}.
   */
  public interface Morsel<W> {
    void run(W worker, Consumer<Runnable> inOrder);
  }

  /** Cuts what is left of a loop into morsels, on the query's own thread. */
  public interface Morsels<W> {
    /** About so many of its next turns; null at its end. */
    @Nullable Morsel<W> next(int turns);
  }

  Crew(Cores cores, Cancellation cancellation) {
    this.cores = cores;
    this.cancellation = cancellation;
  }

  public Tuning tuning() {
    return cores.tuning;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  public boolean hasIdleCore() {
    return cores.hasIdleCore();
  }

  /** Whether a loop that starts now could be shared. */
  public boolean mayShare() {
    return !sharing && cores.tuning.cores() > 1;
  }

  /**
   * Whether a loop that has made some turns since a reading of {@link System#nanoTime} should be
   * shared now.
   */
  public boolean shouldShare(long turns, long since) {
    return (turns < TURNS_A_READING || turns % TURNS_A_READING == 0)
        && System.nanoTime() - since >= cores.tuning.soloNanos()
        && cores.hasIdleCore();
  }

  /**
   * Runs the rest of a loop. Its failure is that of the first morsel to fail.
   *
   * @param workers makes the state of one thread, on that thread
   */
  public <W> void share(Morsels<W> morsels, Supplier<W> workers) {
    sharing = true;
    try {
      new Exchange<>(this, morsels, workers).run();
    } finally {
      sharing = false;
    }
  }

  @Override
  public void close() {
    cores.leave();
  }
}
