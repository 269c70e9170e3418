package org.geocache.crs.projection;

import org.jspecify.annotations.Nullable;

/** The projections that can be computed, with EPSG's codes and their names in every dialect. */
public enum Method {
  TRANSVERSE_MERCATOR(
      "9807 1111 transversemercator gausskruger transversemercatorcomplex", "transversemercator3d"),
  TRANSVERSE_MERCATOR_SOUTH("9808 transversemercatorsouthorientated"),
  MERCATOR("9804 9805 mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb"),
  WEB_MERCATOR(
      "1024 1026 9841 mercatorauxiliarysphere popularvisualisationpseudomercator",
      "popularvisualizationpseudomercator pseudomercator mercator1spspherical mercatorspherical"),
  LAMBERT_CONIC(
      "9801 9802 1051 1102 lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp",
      "lambertconicconformal1sp lambertconicconformal2sp lambertconicconformal2spmichigan",
      "lambertconicconformal1spvariantb"),
  LAMBERT_CONIC_WEST("9826 lambertconicconformalwestorientated"),
  LAMBERT_CONIC_BELGIUM("9803 lambertconformalconic2spbelgium lambertconicconformal2spbelgium"),
  ALBERS("9822 albers albersconicequalarea albersequalarea"),
  EQUIDISTANT_CONIC("1119 equidistantconic"),
  OBLIQUE_STEREOGRAPHIC("9809 obliquestereographic doublestereographic"),
  STEREOGRAPHIC("stereographic"),
  POLAR_STEREOGRAPHIC(
      "9810 9829 polarstereographic polarstereographicvarianta polarstereographicvariantb",
      "stereographicnorthpole stereographicsouthpole"),
  POLAR_STEREOGRAPHIC_C("9830 polarstereographicvariantc"),
  HOTINE_NATURAL_ORIGIN(
      "9812 hotineobliquemercator hotineobliquemercatorvarianta",
      "hotineobliquemercatorazimuthnaturalorigin rectifiedskeworthomorphicnaturalorigin"),
  HOTINE_CENTRE(
      "9815 obliquemercator hotineobliquemercatorvariantb hotineobliquemercatorazimuthcentre",
      "rectifiedskeworthomorphiccentre swissobliquecylindrical"),
  LABORDE("9813 labordeobliquemercator"),
  KROVAK("9819 1041 krovak krovaknorthorientated"),
  AZIMUTHAL_EQUAL_AREA("9820 lambertazimuthalequalarea"),
  AZIMUTHAL_EQUAL_AREA_SPHERICAL("1027 lambertazimuthalequalareaspherical"),
  AZIMUTHAL_EQUIDISTANT("1125 9832 azimuthalequidistant modifiedazimuthalequidistant"),
  GUAM("9831 guamprojection"),
  CASSINI("9806 cassini cassinisoldner"),
  HYPERBOLIC_CASSINI("9833 hyperboliccassinisoldner"),
  POLYCONIC("9818 polyconic americanpolyconic"),
  BONNE("9827 bonne"),
  BONNE_SOUTH("9828 bonnesouthorientated"),
  COLOMBIA_URBAN("1052 colombiaurban igacplanocartesiano"),
  NEW_ZEALAND_MAP_GRID("9811 newzealandmapgrid"),
  CYLINDRICAL_EQUAL_AREA("9835 cylindricalequalarea lambertcylindricalequalarea"),
  CYLINDRICAL_EQUAL_AREA_SPHERICAL("9834 lambertcylindricalequalareaspherical"),
  BEHRMANN("behrmann"),
  /**
   * EPSG's method 1028 is not here: EPSG computes it on the ellipsoid, and PROJ 9.1 on a sphere.
   */
  EQUIRECTANGULAR(
      "1029 9823 equirectangular platecarree equidistantcylindrical",
      "equidistantcylindricalspherical"),
  MILLER("millercylindrical"),
  GALL("gallstereographic"),
  SINUSOIDAL("sinusoidal"),
  MOLLWEIDE("mollweide"),
  ECKERT_IV("eckertiv"),
  ECKERT_VI("eckertvi"),
  EQUAL_EARTH("1078 equalearth"),
  NATURAL_EARTH("naturalearth"),
  WINKEL_TRIPEL("winkeltripel");

  private final String keys;

  Method(String... keys) {
    this.keys = " " + String.join(" ", keys) + " ";
  }

  /** The method of a code or a name, or null. */
  public static @Nullable Method named(String name) {
    String key = Parameter.key(name);
    for (Method method : values()) {
      if (method.keys.contains(key)) {
        return method;
      }
    }
    return null;
  }

  /** The directions of the axes in which its false origin is given. */
  public String axes() {
    return switch (this) {
      case TRANSVERSE_MERCATOR_SOUTH, BONNE_SOUTH -> "ws";
      case LAMBERT_CONIC_WEST -> "wn";
      default -> "en";
    };
  }
}
