package org.geocache.mobile.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.Server;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;

/**
 * One TCP connection between a client and its gateway, over which either side calls the other. So a
 * client needs no port of its own, and its leaving is noticed at once.
 *
 * <p>Each side first sends {@code GCG} and a version byte. A frame is then a call's number, negated
 * in its reply, a length, and that many bytes of XML. No caller ever blocks on the socket.
 */
public final class Channel implements AutoCloseable {
  private static final int GREETING = ('G' << 24) | ('C' << 16) | ('G' << 8) | 1;
  private static final int GREETING_MILLIS = 5000;
  private static final int HEADER_BYTES = 8;
  private static final int MAX_FRAME_BYTES = 256 << 20;
  private static final int MAX_WAITING = 1024;

  /** A reply, with the bytes that it and its request took. */
  public record Exchange(Message reply, int sent, int received) {}

  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;
  private final XMLInputFactory xml = XMLInputFactory.newDefaultFactory();
  private final ExecutorService writer = singleThread();
  private final ExecutorService worker = singleThread();
  private final AtomicInteger calls = new AtomicInteger();
  private final Map<Integer, CompletableFuture<Exchange>> waiting = new ConcurrentHashMap<>();

  /** Exchanges greetings on a connected socket, which is closed if they fail. */
  public Channel(Socket socket) throws IOException {
    this.socket = socket;
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
      out.writeInt(GREETING);
      out.flush();
      socket.setSoTimeout(GREETING_MILLIS);
      int greeting = in.readInt();
      if (greeting != GREETING) {
        throw new IOException(
            greeting >> 8 == GREETING >> 8
                ? "it speaks version " + (greeting & 0xFF) + " of the gateway protocol, not 1"
                : "it does not speak the gateway protocol");
      }
      socket.setSoTimeout(0);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private static ExecutorService singleThread() {
    return new ThreadPoolExecutor(
        1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), Channel::daemon);
  }

  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "geocache-cluster");
    thread.setDaemon(true);
    return thread;
  }

  /** Reads frames until the connection ends, answering the other side's calls one by one. */
  public void serve(UnaryOperator<Message> handler) {
    try {
      while (true) {
        int number = in.readInt();
        int length = in.readInt();
        if (length < 0 || length > MAX_FRAME_BYTES) {
          throw new IOException("a frame of " + length + " bytes");
        }
        byte[] body = in.readNBytes(length);
        if (body.length < length) {
          throw new EOFException();
        }
        Message message = parse(body);
        if (number > 0) {
          worker.execute(() -> send(-number, answer(handler, message)));
        } else {
          CompletableFuture<Exchange> caller = waiting.remove(-number);
          if (caller != null) {
            caller.complete(new Exchange(message, 0, HEADER_BYTES + length));
          }
        }
      }
    } catch (IOException | XMLStreamException | GeoCacheFault | RejectedExecutionException e) {
      // However the other side went wrong, it is as good as gone; closing tells every caller.
    } finally {
      close();
    }
  }

  private Message parse(byte[] body) throws XMLStreamException {
    XMLStreamReader reader = xml.createXMLStreamReader(new ByteArrayInputStream(body));
    reader.nextTag();
    return Message.read(reader);
  }

  private static Message answer(UnaryOperator<Message> handler, Message request) {
    GeoCacheFault.Kind kind;
    String cause;
    try {
      return handler.apply(request);
    } catch (GeoCacheFault e) {
      return e.toMessage();
    } catch (GeoCacheException e) {
      kind = GeoCacheFault.Kind.valueOf(e.kind().name());
      cause = e.getMessage();
    } catch (Server.Unreachable e) {
      kind = GeoCacheFault.Kind.UNREACHABLE;
      cause = String.valueOf(e.getMessage());
    } catch (RuntimeException e) {
      kind = GeoCacheFault.Kind.INTERNAL;
      cause = e.toString();
    }
    return new GeoCacheFault(kind, cause).toMessage();
  }

  /** Sends a request. The result fails with a {@link GeoCacheFault} if the other side does. */
  public CompletableFuture<Exchange> call(Message request) {
    int number = calls.updateAndGet(last -> last % Integer.MAX_VALUE + 1);
    CompletableFuture<Exchange> pending = new CompletableFuture<>();
    waiting.put(number, pending);
    int sent = send(number, request);
    return pending.thenApply(
        exchange -> {
          Message reply = exchange.reply;
          if (reply.name().equals("failure")) {
            throw new GeoCacheFault(
                reply.choice("kind", GeoCacheFault.Kind.INTERNAL), reply.text("message"));
          }
          return new Exchange(reply, sent, exchange.received);
        });
  }

  private int send(int number, Message message) {
    byte[] body = message.toString().getBytes(UTF_8);
    try {
      writer.execute(() -> write(number, body));
    } catch (RejectedExecutionException e) {
      close();
    }
    return HEADER_BYTES + body.length;
  }

  private void write(int number, byte[] body) {
    try {
      out.writeInt(number);
      out.writeInt(body.length);
      out.write(body);
      out.flush();
    } catch (IOException e) {
      close();
    }
  }

  public boolean isOpen() {
    return !socket.isClosed();
  }

  @Override
  public void close() {
    writer.shutdownNow();
    worker.shutdownNow();
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing more can be done with a socket that fails to close.
    }
    waiting.values().forEach(call -> call.completeExceptionally(new EOFException("it has left")));
  }
}
