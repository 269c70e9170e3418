package org.geocache.answer;

import java.util.List;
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

  /** For an item that was a map, whose keys need not be names of XML. */
  static Provenance ofCells(List<Field> cells) {
    return new Provenance() {
      @Override
      public @Nullable Columns tableOf(Element element) {
        return null;
      }

      @Override
      public Columns byName() {
        return Columns.NONE;
      }

      @Override
      public List<Field> cells() {
        return cells;
      }
    };
  }

  /** The item's fields, if they are not to be read from its tree. */
  default @Nullable List<Field> cells() {
    return null;
  }

  /** The table that an element of the item, by identity, was copied from; null if none is known. */
  @Nullable Columns tableOf(Element element);

  /** The columns that any other field is taken for if it has the name of one. */
  Columns byName();
}
