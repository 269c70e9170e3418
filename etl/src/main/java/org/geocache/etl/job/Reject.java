package org.geocache.etl.job;

/**
 * A bad record that was skipped.
 *
 * @param place such as {@code line 12} or {@code record 7}
 * @param record what could be read of it
 */
public record Reject(String place, String reason, String record) {}
