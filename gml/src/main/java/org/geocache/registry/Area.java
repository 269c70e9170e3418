package org.geocache.registry;

/**
 * An area of use, in degrees from Greenwich.
 *
 * @param east less than {@code west} if the area lies across 180 degrees
 */
public record Area(double west, double south, double east, double north) {
  public static final Area WORLD = new Area(-180, -90, 180, 90);

  /** The degrees of longitude that it spans. */
  public double width() {
    return east >= west ? east - west : east - west + 360;
  }

  public boolean covers(double longitude, double latitude) {
    return latitude >= south && latitude <= north && eastOfWest(longitude) <= width();
  }

  /** Roughly how many degrees of arc a position lies outside. */
  public double distance(double longitude, double latitude) {
    double along = eastOfWest(longitude);
    double across = Math.max(0, Math.min(along - width(), 360 - along));
    double up = Math.max(0, Math.max(south - latitude, latitude - north));
    return Math.hypot(across * Math.cos(Math.toRadians(latitude)), up);
  }

  public boolean meets(Area other) {
    return south <= other.north
        && other.south <= north
        && (eastOfWest(other.west) <= width() || other.eastOfWest(west) <= other.width());
  }

  private double eastOfWest(double longitude) {
    double along = longitude - west;
    return along >= 0 && along <= 360 ? along : along - 360 * Math.floor(along / 360);
  }
}
