package org.geocache.answer;

import org.geocache.column.Columns;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;

/** Tells which tables the parts of an item came from, so that their fields keep their types. */
public interface Provenance {
  Provenance NONE = of(Columns.NONE);

  /** For an item that is a row of the table. */
  static Provenance of(Columns table) {
    return new Provenance() {
      @Override
      public Columns tableOf(Element element) {
        return table;
      }

      @Override
      public Columns byName() {
        return table;
      }
    };
  }

  /** The table that an element of the item, by identity, was copied from; null if none is known. */
  @Nullable Columns tableOf(Element element);

  /** The columns that any other field is taken for if it has the name of one. */
  Columns byName();
}
