package org.geocache.crs.definition;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.List;
import org.geocache.crs.datum.Datum;
import org.geocache.crs.projection.Parameter;
import org.geocache.gml.Epsg;
import org.geocache.registry.Area;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.NameKey;
import org.geocache.registry.Registry;

/**
 * Finds the code of a CRS that is given as WKT.
 *
 * <p>Each dialect has its own names, and one projection can be written with several sets of
 * parameters. So behaviour decides: a candidate must be on the same datum, and give the same
 * coordinates for places across its area. Names only choose among such candidates.
 */
public final class Identification {
  /** Writers round parameters, most of all when they convert them from feet or grads. */
  private static final double MAX_GAP_IN_METRES = 0.05;

  private static final double[][] PROBES = {{0.5, 0.5}, {0.1, 0.15}, {0.9, 0.8}};

  private final Definition written;

  private Identification(Definition written) {
    this.written = written;
  }

  /** The code, or 0. */
  public static int of(WktReader wkt) {
    Identification search = new Identification(wkt.definition());
    int code = wkt.statedCode();
    if (!Epsg.exists(code) || search.contradicts(Definition.entry(code))) {
      code = search.byName();
    }
    if (code == 0 || code >= Registry.FIRST_ESRI_CODE) {
      // Other programs know a code of EPSG's better than an equal one of Esri's.
      int equal = search.byDatum();
      boolean current =
          equal != 0 && equal < Registry.FIRST_ESRI_CODE && !Definition.entry(equal).deprecated();
      code = code == 0 || current ? equal : code;
    }
    return Epsg.canonical(code);
  }

  /** An editor may change a parameter and leave the code. Old writers left the axes out. */
  private boolean contradicts(CrsEntry entry) {
    Definition stated = Definition.of(entry);
    if (written.method() == null || written.method() != stated.method()) {
      return written.isGeographic() != stated.isGeographic();
    }
    Definition turned =
        new Definition(
            "",
            written.datum(),
            written.method(),
            written.parameters(),
            stated.axes(),
            written.unit(),
            "");
    return gap(turned, stated, entry.area()) > 100 * MAX_GAP_IN_METRES;
  }

  private int byName() {
    for (int code : Registry.systemsNamed(written.name())) {
      CrsEntry entry = Definition.entry(code);
      int datum = written.datum().code();
      boolean onDatum =
          datum == entry.datum()
              || (datum == 0 && written.datum().toWgs84().isEmpty())
              || Registry.members(datum).contains(entry.datum())
              || Registry.members(entry.datum()).contains(datum)
              || NameKey.of(entry.esriName()).equals(NameKey.of(written.name()));
      if (onDatum && entry.horizontal() == code && matches(entry)) {
        return code;
      }
    }
    return 0;
  }

  private int byDatum() {
    int datum = written.datum().code();
    int best = best(Registry.systemsOn(datum));
    if (best != 0 || written.isGeographic() || datum == Datum.WGS84) {
      return best;
    }
    // A .prj may name ETRS89 where EPSG has since put a national member of it.
    List<Integer> national = new ArrayList<>();
    for (int member : Registry.members(datum)) {
      national.addAll(Registry.systemsOn(member));
    }
    return best(national);
  }

  private int best(List<Integer> codes) {
    int best = 0;
    double bestScore = -1;
    String name = NameKey.of(written.name());
    for (int code : codes) {
      CrsEntry entry = Definition.entry(code);
      if (matches(entry)) {
        double score =
            (entry.deprecated() ? 0 : 4)
                + (code < Registry.FIRST_ESRI_CODE ? 8 : 0)
                + (written.isGeographic() && Epsg.isNorthFirst(code) ? 2 : 0)
                + max(
                    likeness(name, NameKey.of(entry.name())),
                    likeness(name, NameKey.of(entry.esriName())));
        if (score > bestScore) {
          best = code;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private boolean matches(CrsEntry entry) {
    if (entry.method().isEmpty() != written.isGeographic()
        || abs(entry.unit() / written.unit() - 1) > 1e-7) {
      return false;
    }
    Definition candidate = Definition.of(entry);
    if (!candidate.datum().hasFigureOf(written.datum())) {
      return false;
    }
    if (written.method() != null && candidate.method() != null) {
      return gap(written, candidate, entry.area()) <= MAX_GAP_IN_METRES;
    }
    // What cannot be computed can only be compared as it is written.
    return NameKey.of(written.obstacle()).equals(NameKey.of(candidate.obstacle()))
        && hasParametersOf(candidate);
  }

  private boolean hasParametersOf(Definition other) {
    for (Parameter parameter : Parameter.values()) {
      if (abs(
              written.parameters().getOrDefault(parameter, 0.0)
                  - other.parameters().getOrDefault(parameter, 0.0))
          > 1e-7) {
        return false;
      }
    }
    return true;
  }

  /** How many metres apart two systems put the same places. */
  private static double gap(Definition one, Definition other, Area area) {
    Coordinates first = new Coordinates(one);
    Coordinates second = new Coordinates(other);
    double gap = 0;
    for (double[] probe : PROBES) {
      double[] a = {
        area.west() + probe[0] * area.width(),
        area.south() + probe[1] * (area.north() - area.south())
      };
      double[] b = a.clone();
      if (first.fromDegrees(a) != second.fromDegrees(b)) {
        return Double.POSITIVE_INFINITY;
      }
      double here = hypot(a[0] - b[0], a[1] - b[1]) * one.unit();
      gap = here > gap ? here : gap;
    }
    return gap;
  }

  /** The share of letter pairs that two names have in common, from 0 to 1. */
  private static double likeness(String a, String b) {
    int shared = 0;
    for (int i = 0; i + 2 <= a.length(); i++) {
      shared += b.contains(a.substring(i, i + 2)) ? 2 : 0;
    }
    return shared / (a.length() + b.length() + 1.0);
  }
}
