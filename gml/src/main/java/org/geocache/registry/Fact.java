package org.geocache.registry;

/** What reading GML asks about a CRS for every geometry, and so finds in an array by its code. */
public enum Fact {
  EXISTS,
  NORTH_FIRST,
  GEOGRAPHIC,
  IN_METRES,
  HAS_HEIGHT;

  /** Its bit in the byte of a CRS. */
  @SuppressWarnings("EnumOrdinal") // The table is derived anew whenever this file changes.
  public int bit() {
    return 1 << ordinal();
  }

  public boolean holdsFor(int code) {
    return code >= 0 && code < Table.FACTS.length && (Table.FACTS[code] & bit()) != 0;
  }

  private static final class Table {
    static final byte[] FACTS = SortedRows.resource("facts.bin");
  }
}
