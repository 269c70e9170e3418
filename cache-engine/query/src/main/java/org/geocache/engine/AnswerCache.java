package org.geocache.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geocache.gxq.Advice;
import org.geocache.query.plan.Plan;
import org.geocache.semantic.cache.SemanticCache;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.region.Result;
import org.geocache.warehouse.Snapshot;
import org.jspecify.annotations.Nullable;

/** Keeps written answers in the semantic cache, where they compete with its regions. */
final class AnswerCache {
  /** A longer answer is not recorded: every running query may hold this much. */
  private static final long MAX_BYTES = 16 << 20;

  private static final int CACHE_SHARE = 8;

  private static final int ENTRY_BYTES = 200;
  private static final int REGION_BYTES = 56;
  private static final int CHUNK_BYTES = 24;

  /** Parts of the names of all functions whose value may change while the layers do not. */
  private static final List<String> VOLATILE =
      List.of("current-", "random-number-generator", "function-lookup");

  private record Key(String text, Map<String, Object> variables, long offset, long limit) {}

  /**
   * An answer, with what its report needs.
   *
   * @param regions the descriptors of those that it came from, which it must not keep in the heap
   */
  record Kept(
      List<byte[]> chunks,
      long items,
      List<String> warnings,
      List<WeakReference<Descriptor>> regions) {}

  private final SemanticCache cache;

  AnswerCache(SemanticCache cache) {
    this.cache = cache;
  }

  /** Null for a query that does not use the cache. */
  @Nullable Recording record(Query query, OutputStream out) {
    return query.mode() == Query.Mode.CACHED ? new Recording(query, out) : null;
  }

  /** A file of queries often numbers them in comments, which would make each repeat look new. */
  private static String withoutLeadingComments(String text) {
    int depth = 0;
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith("(:", at)) {
        depth++;
        at += 2;
      } else if (depth > 0 && text.startsWith(":)", at)) {
        depth--;
        at += 2;
      } else if (depth > 0 ? isPlain(text.charAt(at)) : " \t\r\n".indexOf(text.charAt(at)) >= 0) {
        at++;
      } else {
        break;
      }
    }
    return depth == 0 ? text.substring(at) : text;
  }

  /** Any other character is left for the parser to judge. */
  private static boolean isPlain(char c) {
    return c >= ' ' ? c < Character.MIN_SURROGATE : c == '\n' || c == '\r' || c == '\t';
  }

  /** Passes one query's answer on, and keeps a copy while that is small enough. */
  final class Recording extends OutputStream {
    private final Query query;
    private final Key key;
    private final OutputStream out;
    private @Nullable List<byte[]> chunks = new ArrayList<>(2);
    private long bytes;
    private long waitedNanos;

    private Recording(Query query, OutputStream out) {
      this.query = query;
      this.out = out;
      key =
          new Key(
              withoutLeadingComments(query.text()),
              Map.copyOf(query.variables()),
              query.offset(),
              query.limit());
    }

    /** Writes the answer, if the cache has it. */
    @Nullable Kept replay(Snapshot snapshot) throws IOException {
      Result result = cache.recall(key, snapshot);
      if (result == null
          || !(result.get(key) instanceof Kept kept)
          || hasOtherPlaces(kept.warnings())) {
        return null;
      }
      query.cancellation().check();
      for (byte[] chunk : kept.chunks()) {
        out.write(chunk);
        query.cancellation().check();
      }
      for (WeakReference<Descriptor> region : kept.regions()) {
        Descriptor descriptor = region.get();
        if (descriptor != null) {
          cache.useRegion(descriptor);
        }
      }
      cache.countRepeat();
      return kept;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] chunk, int offset, int length) throws IOException {
      long start = System.nanoTime();
      out.write(chunk, offset, length);
      waitedNanos += System.nanoTime() - start;
      bytes += CHUNK_BYTES + length;
      if (bytes > Math.min(MAX_BYTES, cache.capacity() / CACHE_SHARE)) {
        abandon();
      } else if (chunks != null) {
        chunks.add(Arrays.copyOfRange(chunk, offset, offset + length));
      }
    }

    /** Advice names a line, which leading comments move. */
    private boolean hasOtherPlaces(List<String> warnings) {
      return !warnings.isEmpty()
          && !key.text().equals(query.text())
          && warnings.stream().anyMatch(warning -> Advice.parse(warning) != null);
    }

    void abandon() {
      chunks = null;
    }

    /** The answer as an offer to the cache; null if it is not to be kept. */
    @Nullable Result finish(Plan plan, Session session, Report report) {
      Map<String, Long> versions = session.versions();
      if (chunks == null
          || versions.isEmpty()
          || isVolatile(key.text())
          || hasOtherPlaces(report.warnings())) {
        return null;
      }
      versions.putAll(plan.assumptions().versions());
      List<WeakReference<Descriptor>> regions = new ArrayList<>(1);
      session.descriptors().forEach(descriptor -> regions.add(new WeakReference<>(descriptor)));
      long size =
          ENTRY_BYTES + bytes + 2L * key.text().length() + (long) REGION_BYTES * regions.size();
      for (Object value : key.variables().values()) {
        size += ENTRY_BYTES + 2L * value.toString().length();
      }
      return new Result(
          Map.of(key, new Kept(chunks, report.items(), report.warnings(), regions)),
          versions,
          size,
          report.millis() * 1e3 - waitedNanos / 1e3);
    }
  }

  private static boolean isVolatile(String text) {
    for (String name : VOLATILE) {
      if (text.contains(name)) {
        return true;
      }
    }
    return false;
  }
}
