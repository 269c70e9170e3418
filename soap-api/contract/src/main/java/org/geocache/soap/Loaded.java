package org.geocache.soap;

import java.util.List;

/**
 * A layer that a load wrote. Each record read was stored, rejected, filtered out or dropped as a
 * duplicate.
 *
 * @param features how many this load stored
 * @param repaired the stored features whose geometry was mended
 * @param invalid the stored features whose geometry is invalid still
 * @param notes all else that was changed, guessed or left out; a line each
 */
public record Loaded(
    Layer layer,
    String source,
    long read,
    long features,
    long repaired,
    long invalid,
    long rejected,
    long filtered,
    long duplicates,
    List<String> notes,
    List<Reject> rejects) {
  /** A bad record that the option {@code skip-bad} skipped, and what could be read of it. */
  public record Reject(String place, String reason, String record) {}

  static Loaded from(Message loaded, Message reply) {
    String source = loaded.text("source");
    return new Loaded(
        Layer.from(loaded.child("layer")),
        source,
        loaded.longValue("read"),
        loaded.longValue("stored"),
        loaded.longValue("repaired"),
        loaded.longValue("invalid"),
        loaded.longValue("rejected"),
        loaded.longValue("filtered"),
        loaded.longValue("duplicates"),
        loaded.texts("note"),
        reply.children("reject").stream()
            .filter(reject -> reject.text("source").equals(source))
            .map(each -> new Reject(each.text("place"), each.text("reason"), each.text("record")))
            .toList());
  }
}
