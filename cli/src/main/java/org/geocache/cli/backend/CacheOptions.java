package org.geocache.cli.backend;

import java.util.Iterator;
import java.util.Locale;
import org.geocache.cli.command.ByteSize;
import org.geocache.engine.QueryEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that shape a cache in this process. A new instance holds the defaults. */
public final class CacheOptions {
  private static final long DEFAULT_BYTES = 256L << 20;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      converter = Policies.class,
      completionCandidates = Policies.class,
      description = "The eviction policy: ${COMPLETION-CANDIDATES}. The first is the default.")
  private @Nullable String policy;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "The most that the cache retains, such as 64k or 2g. Default: 256m.")
  private @Nullable Long bytes;

  String policy() {
    return policy == null ? QueryEngine.POLICIES.get(0) : policy;
  }

  /** The size asked for; the default gives way to a small heap. */
  long bytes() {
    return bytes == null ? Math.min(DEFAULT_BYTES, Runtime.getRuntime().maxMemory() / 2) : bytes;
  }

  public boolean given() {
    return policy != null || bytes != null;
  }

  /** Lists and checks the names of the policies. */
  static final class Policies implements ITypeConverter<String>, Iterable<String> {
    @Override
    public String convert(String text) {
      String name = text.toLowerCase(Locale.ROOT);
      if (!QueryEngine.POLICIES.contains(name)) {
        throw new TypeConversionException(
            "'" + text + "' is not one of " + String.join(", ", QueryEngine.POLICIES));
      }
      return name;
    }

    @Override
    public Iterator<String> iterator() {
      return QueryEngine.POLICIES.iterator();
    }
  }
}
