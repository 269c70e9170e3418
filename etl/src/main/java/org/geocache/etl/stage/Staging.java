package org.geocache.etl.stage;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.geocache.GeoCacheException;
import org.geocache.etl.document.XmlText;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.geocache.gml.Decimals;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** The rules of one load that hold for tables and GML alike, and its counts. */
public final class Staging {
  static final String OPEN_RING = "a ring is not closed";

  private static final int PROGRESS_EVERY = 256;

  final FieldRules fields;
  final Warnings warnings = new Warnings();
  final CrsRules crs;
  final boolean repairs;
  final boolean dedupesWhole;

  private final LoadListener listener;
  private final Extraction.Log log;
  private final boolean skipsBad;
  private final @Nullable RelateNG window;
  private @Nullable Duplicates seen;
  private long read;
  private long stored;
  private long repaired;
  private long invalid;
  private long rejected;
  private long filtered;
  private long duplicates;

  public Staging(LoadOptions options, CrsRules crs, Extraction.Log log, LoadListener listener) {
    this.crs = crs;
    this.listener = listener;
    this.log = log;
    fields = new FieldRules(options);
    repairs = options.is(Setting.REPAIR);
    skipsBad = options.is(Setting.SKIP_BAD);
    dedupesWhole = options.is(Setting.DEDUPE);
    Envelope box = options.box();
    window = box == null ? null : RelateNG.prepare(GeometryBuilder.FACTORY.toGeometry(box));
  }

  void countRead() {
    if (read++ % PROGRESS_EVERY == 0) {
      listener.progress(read, log.done, log.total);
    }
  }

  /** Skips a bad record, or fails the load. */
  void reject(String place, GeoCacheException fault, Supplier<String> record) throws IOException {
    if (fault instanceof CrsRules.Conflict) {
      throw fault;
    }
    if (!skipsBad) {
      throw new GeoCacheException(
          fault.kind(),
          place + ": " + fault.getMessage() + " (--skip-bad loads the other records)",
          fault);
    }
    rejected++;
    listener.rejected(
        new Reject(place, XmlText.cleaned(fault.getMessage()), XmlText.cleaned(record.get())));
  }

  /** Whether the values pass {@code --where}; counts the feature if not. */
  boolean passes(List<String> names, List<@Nullable String> values) {
    return kept(fields.accepts(names, values));
  }

  /** Whether some geometry meets {@code --bbox}; counts the feature if not. */
  boolean passes(List<Geometry> geometries) {
    boolean meets = window == null;
    for (Geometry geometry : geometries) {
      meets = meets || (window != null && window.evaluate(geometry, RelatePredicate.intersects()));
    }
    return kept(meets);
  }

  private boolean kept(boolean kept) {
    filtered += kept ? 0 : 1;
    return kept;
  }

  /** Whether an earlier feature had this key; counts the feature if so. */
  boolean repeats(@Nullable List<String> key) {
    if (key == null) {
      return false;
    }
    seen = seen == null ? new Duplicates() : seen;
    boolean repeats = seen.repeats(key);
    duplicates += repeats ? 1 : 0;
    return repeats;
  }

  /** Why a geometry is invalid, or null if it is valid. */
  static @Nullable String flaw(Geometry geometry) {
    TopologyValidationError error = new IsValidOp(geometry).getValidationError();
    if (error == null) {
      return null;
    }
    Coordinate at = error.getCoordinate();
    return error.getMessage()
        + (at == null ? "" : " at " + Decimals.format(at.x) + " " + Decimals.format(at.y));
  }

  /** A valid geometry that covers the same ground. What has collapsed becomes a line or point. */
  static Geometry mend(Geometry geometry) {
    Geometry mended = GeometryFixer.fix(geometry);
    if (mended.isEmpty()) {
      GeometryFixer fixer = new GeometryFixer(geometry);
      fixer.setKeepCollapsed(true);
      mended = fixer.getResult();
    }
    return mended;
  }

  /** Counts a stored feature, whose geometry had the flaw if it is not null. */
  void countStored(String place, @Nullable String flaw) {
    stored++;
    if (flaw != null && repairs) {
      repaired++;
      warnings.add("repaired geometries", place + ": repaired the geometry: " + flaw);
    } else if (flaw != null) {
      invalid++;
      warnings.add("invalid geometries", place + ": invalid geometry: " + flaw);
    }
  }

  /** Throws if the load must not commit. */
  public void finish() {
    listener.progress(read, log.total, log.total);
    if (rejected > 0 && rejected == read) {
      throw bad("every record was rejected, so nothing was loaded");
    }
    if (read > 0) {
      fields.requireAllSeen();
    }
  }

  public LoadReport report(String source, LayerInfo layer) {
    List<String> all = new ArrayList<>(log.warnings.lines());
    all.addAll(crs.warnings(layer));
    all.addAll(warnings.lines());
    return new LoadReport(
        source,
        layer.name(),
        read,
        stored,
        repaired,
        invalid,
        rejected,
        filtered,
        duplicates,
        layer.features(),
        layer.crs(),
        all.stream().map(XmlText::cleaned).toList());
  }
}
