package org.geocache.column;

/**
 * A column of a table.
 *
 * @param statesNull whether a row without a value says null, as opposed to lacking the field
 */
public record Column(String name, ColumnType type, Role role, boolean statesNull) {
  /** Where GeoJSON has the column's values. */
  public enum Role {
    PROPERTY,
    /** The feature's {@code id}. */
    ID,
    /** The feature's {@code id}, and a property too. */
    BOTH
  }

  public Column(String name, ColumnType type) {
    this(name, type, Role.PROPERTY, false);
  }

  public Column named(String other) {
    return new Column(other, type, role, statesNull);
  }

  public Column typed(ColumnType other) {
    return new Column(name, other, role, statesNull);
  }

  /** The column that holds the values of both, under this one's name. */
  public Column or(Column other) {
    Column both =
        new Column(
            name,
            type.or(other.type),
            role == other.role ? role : Role.BOTH,
            statesNull || other.statesNull);
    return both.equals(this) ? this : both;
  }
}
