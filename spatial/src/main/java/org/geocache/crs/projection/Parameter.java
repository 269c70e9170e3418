package org.geocache.crs.projection;

import org.jspecify.annotations.Nullable;

/** A parameter of a projection, with EPSG's codes for it and its names in every dialect of WKT. */
public enum Parameter {
  FALSE_EASTING(
      Kind.LENGTH, "8806 8816 8826 falseeasting eastingatprojectioncentre eastingatfalseorigin"),
  FALSE_NORTHING(
      Kind.LENGTH, "8807 8817 8827 falsenorthing northingatprojectioncentre northingatfalseorigin"),
  LONGITUDE(
      Kind.ANGLE,
      "8802 8812 8822 8833 centralmeridian longitudeofcentre longitudeoforigin",
      "longitudeofnaturalorigin longitudeofprojectioncentre longitudeoffalseorigin"),
  PARALLEL_1(
      Kind.ANGLE,
      "8823 8832 8818 standardparallel1 pseudostandardparallel1 latitudeof1ststandardparallel",
      "latitudeofstandardparallel latitudeofpseudostandardparallel"),
  PARALLEL_2(Kind.ANGLE, "8824 standardparallel2 latitudeof2ndstandardparallel"),
  SCALE(
      Kind.NUMBER,
      "8805 8815 8819 1038 scalefactor scalefactoratnaturalorigin scalefactoroninitialline",
      "scalefactoratprojectioncentre scalefactoronpseudostandardparallel ellipsoidscalingfactor"),
  AZIMUTH(
      Kind.ANGLE,
      "8813 1036 azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis"),
  LATITUDE(
      Kind.ANGLE,
      "8801 8811 latitudeoforigin latitudeofcentre latitudeofnaturalorigin",
      "latitudeofprojectioncentre"),
  FALSE_ORIGIN_LATITUDE(Kind.ANGLE, "8821 latitudeoffalseorigin"),
  SKEW(Kind.ANGLE, "8814 rectifiedgridangle xyplanerotation anglefromrectifiedtoskewgrid"),
  HEIGHT(Kind.LENGTH, "1039 height projectionplaneoriginheight"),
  X_SCALE(Kind.NUMBER, "xscale"),
  Y_SCALE(Kind.NUMBER, "yscale"),
  SPHERE_TYPE(Kind.NUMBER, "auxiliaryspheretype"),
  SEMI_MAJOR(Kind.NUMBER, "semimajor"),
  SEMI_MINOR(Kind.NUMBER, "semiminor");

  public enum Kind {
    ANGLE,
    LENGTH,
    NUMBER
  }

  private final Kind kind;
  private final String keys;

  Parameter(Kind kind, String... keys) {
    this.kind = kind;
    this.keys = " " + String.join(" ", keys) + " ";
  }

  public Kind kind() {
    return kind;
  }

  /** The parameter of a code or a name, or null. */
  public static @Nullable Parameter named(String name) {
    String key = key(name);
    for (Parameter parameter : values()) {
      if (parameter.keys.contains(key)) {
        return parameter;
      }
    }
    return null;
  }

  /** A name's letters and digits, between spaces. */
  static String key(String name) {
    StringBuilder key = new StringBuilder(" ");
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        key.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return key.append(' ').toString().replace("center", "centre");
  }
}
