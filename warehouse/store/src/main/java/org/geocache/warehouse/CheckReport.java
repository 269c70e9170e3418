package org.geocache.warehouse;

/**
 * What {@link Warehouse#check} found of one layer.
 *
 * @param detail what was wrong, or the empty string
 */
public record CheckReport(LayerInfo layer, Outcome outcome, String detail) {
  /** The state that the check left the layer in. */
  public enum Outcome {
    SOUND,
    /** Its indexes were missing or damaged, and have been made again from its copy. */
    REBUILT,
    /** Its copy is missing or fails its checksum. It must be restored or loaded again. */
    DAMAGED
  }
}
