package org.geocache.soap;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A reply's body as it arrives. Unlike the JDK 17 stream, a read ends on an interrupt and after a
 * silence, and closing it early closes the connection.
 */
final class ReplyStream extends InputStream implements HttpResponse.BodySubscriber<InputStream> {
  private static final int PIECES_AHEAD = 8;

  private record Piece(List<ByteBuffer> buffers, boolean last, @Nullable Throwable failure) {}

  private final BlockingQueue<Piece> pieces = new LinkedBlockingQueue<>();
  private final Duration patience;
  private final LongConsumer counter;
  private volatile Flow.@Nullable Subscription subscription;
  private volatile boolean complete;
  private volatile boolean closed;
  private Iterator<ByteBuffer> buffers = Collections.emptyIterator();
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private boolean ended;

  ReplyStream(Duration patience, LongConsumer counter) {
    this.patience = patience;
    this.counter = counter;
  }

  @Override
  public CompletionStage<InputStream> getBody() {
    return CompletableFuture.completedFuture(this);
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    if (closed) {
      given.cancel();
    } else {
      given.request(PIECES_AHEAD);
    }
  }

  @Override
  public void onNext(List<ByteBuffer> arrived) {
    arrived.forEach(each -> counter.accept(each.remaining()));
    pieces.add(new Piece(arrived, false, null));
  }

  @Override
  public void onError(Throwable failure) {
    pieces.add(new Piece(List.of(), true, failure));
  }

  @Override
  public void onComplete() {
    complete = true;
    pieces.add(new Piece(List.of(), true, null));
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, buffer.remaining());
    buffer.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!buffer.hasRemaining()) {
      if (buffers.hasNext()) {
        buffer = buffers.next();
      } else if (ended) {
        return false;
      } else {
        Piece piece = take();
        if (piece.failure() != null) {
          throw new IOException("the connection broke", piece.failure());
        }
        buffers = piece.buffers().iterator();
        ended = piece.last();
        Flow.Subscription source = subscription;
        if (source != null && !complete) {
          source.request(1);
        }
      }
    }
    return true;
  }

  private Piece take() throws IOException {
    try {
      Piece piece = pieces.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
      if (piece == null) {
        throw new HttpTimeoutException("the reply stalled");
      }
      return piece;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  @Override
  public void close() {
    closed = true;
    Flow.Subscription source = subscription;
    if (source != null && !complete) {
      source.cancel();
    }
    onError(new IOException("closed"));
  }
}
