package org.geocache.warehouse.index;

import java.util.List;
import java.util.Objects;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.file.MappedFile;
import org.jspecify.annotations.Nullable;

/** The features' rows and their geometries' rows, as {@link IndexFile} describes them. */
record FeatureTable(MappedFile file, long start, int size, List<String> crsNames) {
  int pathOf(int ordinal) {
    return file.getInt(row(ordinal) + 20);
  }

  byte[] record(int ordinal) {
    long row = row(ordinal);
    long at = file.getLong(row) + (long) file.getInt(row + 8) * IndexFile.GEOMETRY_ROW_BYTES;
    return file.getBytes(at, file.getInt(row + 12));
  }

  int geometryCount(int ordinal) {
    return file.getInt(row(ordinal) + 8);
  }

  int defaultGeometry(int ordinal) {
    return file.getInt(row(ordinal) + 16);
  }

  byte[] geometryTokens(int ordinal, int index) {
    long row = geometryRow(ordinal, index);
    return file.getBytes(file.getLong(row + 16), file.getInt(row + 12));
  }

  @Nullable Shape shape(int ordinal, int index) {
    long row = geometryRow(ordinal, index);
    long shape = file.getLong(row);
    if (shape < 0) {
      return null;
    }
    int crs = file.getInt(row + 8);
    return Shape.decode(
        file.buffer(shape), MappedFile.offset(shape), crs < 0 ? null : crsNames.get(crs));
  }

  long geometryHash(int ordinal, int index) {
    return file.getLong(geometryRow(ordinal, index) + 24);
  }

  int geometryPath(int ordinal, int index) {
    return file.getInt(geometryRow(ordinal, index) + 32);
  }

  private long row(int ordinal) {
    return start + (long) Objects.checkIndex(ordinal, size) * IndexFile.FEATURE_ROW_BYTES;
  }

  private long geometryRow(int ordinal, int index) {
    long row = row(ordinal);
    Objects.checkIndex(index, file.getInt(row + 8));
    return file.getLong(row) + (long) index * IndexFile.GEOMETRY_ROW_BYTES;
  }
}
