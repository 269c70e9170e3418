package org.geocache.warehouse;

import java.util.List;
import org.geocache.column.Columns;
import org.geocache.xml.Name;

/** Finds the record of a table's columns in a layer. */
public final class StoredColumns {
  private StoredColumns() {}

  /**
   * None for a layer that was not a table, or that the first release stored. It reads the frame.
   */
  public static Columns of(StoredLayer layer) {
    List<Name> names = layer.names();
    if (names.stream().noneMatch(name -> name.is("", Columns.TARGET))) {
      return Columns.NONE;
    }
    Columns columns = Columns.NONE;
    byte[] frame = layer.frame();
    for (int at = 0; at < frame.length; at = Tokens.end(frame, at)) {
      if (Tokens.kind(frame, at) == Tokens.INSTRUCTION
          && names.get(Tokens.argument(frame, at)).is("", Columns.TARGET)) {
        columns = columns.or(Columns.parse(Tokens.text(frame, at)));
      }
    }
    return columns;
  }
}
