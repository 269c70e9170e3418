package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads every geometry of one GML feature, judges it, and mends it if that is asked for. */
final class GeometryCheck {
  private static final Set<String> SOLIDS =
      Set.of("Shell", "Solid", "CompositeSolid", "MultiSolid");
  private static final Set<String> FACES =
      Set.of("Polygon", "PolygonPatch", "Triangle", "Rectangle");

  /** What {@code --bbox} tests. */
  final List<Geometry> geometries = new ArrayList<>(1);

  /** The geometries that are not empty, and are known to be usable or may be once links resolve. */
  final List<TreeView> usable = new ArrayList<>(1);

  boolean sawGeometry;

  /** The first flaw, and the first that {@code --repair} left. */
  private @Nullable String flaw;

  private @Nullable String lastingFlaw;

  private final Staging staging;
  private final GmlReader reader;
  private final String place;

  GeometryCheck(Staging staging, GmlReader reader, String place) {
    this.staging = staging;
    this.reader = reader;
    this.place = place;
  }

  /** What to report of the feature, if anything is or was wrong. */
  @Nullable String flaw() {
    return lastingFlaw == null ? flaw : lastingFlaw;
  }

  boolean isMended() {
    return staging.repairs && lastingFlaw == null;
  }

  /** Returns the element with those geometries mended that need it. */
  Element check(TreeView view) {
    if (Gml.isGeometry(view)) {
      return checkGeometry(view);
    }
    if (Gml.isAside(view.name())) {
      return view.element();
    }
    ElementView parent = view.parent();
    if (Gml.isPositions(view.name()) && parent != null) {
      String type = parent.name().qualified();
      staging.warnings.add("positions in " + type, place + ": cannot compute with " + type);
    } else if (reader.isLink(view)) {
      usable.add(view);
    }
    return view.withChildren(this::check);
  }

  private Element checkGeometry(TreeView view) {
    sawGeometry = true;
    Referenced read;
    boolean open = false;
    try {
      try {
        read = reader.readFaces(view);
      } catch (GmlException e) {
        if (!staging.repairs) {
          throw e;
        }
        read = reader.readClosingRings(view);
        open = true;
      }
    } catch (GmlException e) {
      switch (e.reason()) {
        case MALFORMED, TOO_LARGE -> throw e;
        case UNSUPPORTED ->
            staging.warnings.add(
                "geometries that cannot be computed with",
                place + ": " + e.getMessage() + "; it is stored as it came");
        // The link may lead to another feature, which the warehouse resolves once it has all.
        case UNRESOLVED_LINK -> {}
      }
      return view.element();
    }
    Geometry geometry = read.geometry();
    if (!geometry.isEmpty()) {
      usable.add(view);
      staging.crs.stored(read.crs(), geometry);
    }
    boolean inSpace = Validity.hasFaces(geometry) || holdsSolid(view);
    String invalid =
        inSpace ? Validity.flawOfFaces(geometry, read.crs()) : Validity.flaw(geometry, read.crs());
    String found = invalid == null && open ? Staging.OPEN_RING : invalid;
    flaw = flaw == null ? found : flaw;
    Element element = view.element();
    if (found != null && staging.repairs) {
      if (inSpace && !Gml.is(view.name(), "Polygon")) {
        element = mendFaces(view);
      } else {
        geometry =
            inSpace
                ? Validity.mendFaces(geometry, read.crs())
                : invalid == null ? geometry : Validity.mend(geometry, read.crs());
        element = Replacements.ofGeometry(view, geometry, read.crs());
      }
    }
    if (staging.hasWindow()) {
      geometries.add(GmlReader.shapeOf(new Referenced(geometry, read.crs())).geometry());
    }
    return element;
  }

  private static boolean holdsSolid(TreeView geometry) {
    String type = String.valueOf(Gml.geometryType(geometry));
    return SOLIDS.contains(type)
        || ((type.equals("MultiGeometry") || type.equals("GeometricComplex"))
            && geometry.children().stream()
                .flatMap(member -> member.children().stream())
                .anyMatch(GeometryCheck::holdsSolid));
  }

  /** Mends each face where it stands, so that the others, their ids and all links stay. */
  private Element mendFaces(TreeView view) {
    boolean isFace =
        Gml.isGml(view.name())
            ? FACES.contains(view.name().local())
            : "Polygon".equals(Gml.geometryType(view));
    if (!isFace) {
      return view.withChildren(this::mendFaces);
    }
    Referenced face = reader.readClosingRings(view);
    String invalid = Validity.flawOfFaces(face.geometry(), face.crs());
    if (invalid == null && reader.readOrNull(view) != null) {
      return view.element();
    }
    Geometry mended = Validity.mendFaces(face.geometry(), face.crs());
    Element replaced = written(view, mended, face.crs());
    if (replaced == null || Validity.flawOfFaces(mended, face.crs()) != null) {
      lastingFlaw = lastingFlaw == null ? invalid : lastingFlaw;
      replaced = written(view, face.geometry(), face.crs());
    }
    return replaced == null ? view.element() : replaced;
  }

  private static @Nullable Element written(TreeView face, Geometry geometry, @Nullable String crs) {
    if (!Gml.isGml(face.name())) {
      return Replacements.ofGeometry(face, geometry, crs);
    }
    return Replacements.ofFace(face, geometry);
  }
}
