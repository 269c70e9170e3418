package org.geocache.server.limit;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.server.limit.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/** Turns any failure into a {@link RequestFailure} that shows no stack trace and no server path. */
public final class Failures {
  /** Starts the name of each temporary folder that holds a client's files. */
  public static final String UPLOAD_PREFIX = "geocache-upload";

  private static final int MAX_MESSAGE_LENGTH = 4000;
  private static final int MAX_CAUSES = 16;

  private final Pattern folders;
  private final Consumer<String> log;

  public Failures(Path warehouse, Consumer<String> log) {
    this.log = log;
    String temporary = System.getProperty("java.io.tmpdir");
    folders =
        Pattern.compile(
            Stream.of(warehouse, Path.of(temporary, UPLOAD_PREFIX), Path.of(""))
                .flatMap(
                    path -> Stream.of(path.toAbsolutePath(), path.toAbsolutePath().normalize()))
                .filter(path -> path.getNameCount() > 0)
                .map(path -> Pattern.quote(path.toString()))
                .collect(Collectors.joining("|", "(file:/*?)?(", ")\\d*([/\\\\]|\\b)")));
  }

  /** What the client is told of a failure. What was not foreseen goes to the log. */
  public RequestFailure of(Throwable failure) {
    RequestFailure known = known(failure);
    return known != null
        ? known
        : new RequestFailure(
            Kind.INTERNAL, "internal error " + log(failure) + "; see the server's log");
  }

  /** Logs a trace, and returns the name under which it stands there. */
  String log(Throwable failure) {
    String id = UUID.randomUUID().toString().substring(0, 8);
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    log.accept("internal error " + id + ": " + trace.toString().stripTrailing());
    return id;
  }

  /** The failure in a chain of causes that was foreseen, or null if none was. */
  public @Nullable RequestFailure known(Throwable failure) {
    for (Throwable cause : causes(failure)) {
      if (cause instanceof RequestFailure fault) {
        return clean(fault.kind(), fault.getMessage(), fault.line(), fault.column());
      } else if (cause instanceof GeoCacheException fault) {
        return clean(
            Kind.valueOf(fault.kind().name()), fault.getMessage(), fault.line(), fault.column());
      } else if (cause instanceof StackOverflowError) {
        return new RequestFailure(Kind.LIMIT, "the query nests or recurses too deeply");
      } else if (cause instanceof OutOfMemoryError) {
        return new RequestFailure(Kind.LIMIT, HeapGuard.outOfMemory().getMessage());
      }
    }
    return null;
  }

  public static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .toList();
  }

  private RequestFailure clean(Kind kind, String message, int line, int column) {
    String cut =
        message.length() > MAX_MESSAGE_LENGTH
            ? message.substring(0, MAX_MESSAGE_LENGTH) + "…"
            : message;
    return new RequestFailure(kind, withoutPaths(cut), line, column);
  }

  public String withoutPaths(String text) {
    return folders.matcher(text).replaceAll("");
  }
}
