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
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Unusable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** The rules of one load that hold for tables and GML alike, and its counts. */
public final class Staging {
  static final String OPEN_RING = "a ring is not closed";

  private static final int PROGRESS_EVERY = 256;
  private static final long STEPS_A_FILE = 1000;

  final FieldRules fields;
  final Warnings warnings = new Warnings();
  final CrsRules crs;
  final boolean repairs;
  final boolean dedupesWhole;

  private final LoadListener listener;
  private final boolean northFirst;
  private final List<String> leading = new ArrayList<>();
  private final Warnings ofReaders = new Warnings();
  private Extraction.Log log = new Extraction.Log();
  private String file = "";
  private int files = 1;
  private int filesDone;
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

  public Staging(LoadOptions options, CrsRules crs, LoadListener listener) {
    this.crs = crs;
    this.listener = listener;
    northFirst = Boolean.TRUE.equals(options.northFirst());
    fields = new FieldRules(options);
    repairs = options.is(Setting.REPAIR);
    skipsBad = options.is(Setting.SKIP_BAD);
    dedupesWhole = options.is(Setting.DEDUPE);
    Envelope box = options.box();
    window = box == null ? null : RelateNG.prepare(GeometryBuilder.FACTORY.toGeometry(box));
  }

  /** Begins one of so many files, and returns the log for its reader. */
  public Extraction.Log begin(String name, int number, int of) {
    log = new Extraction.Log();
    file = of == 1 ? "" : name + ": ";
    filesDone = number;
    files = of;
    return log;
  }

  /** Ends that file. What many files have in common is told of the first few. */
  public void end() {
    for (String warning : log.warnings.lines()) {
      ofReaders.add(files == 1 ? warning : "files with this: " + warning, at(warning));
    }
  }

  /** A place or a message, after the name of its file if there are several. */
  String at(String place) {
    return file + place;
  }

  /** Adds a line that goes before the warnings. */
  void lead(String line) {
    leading.add(line);
  }

  void countRead() {
    if (read++ % PROGRESS_EVERY == 0) {
      progress(log.done);
    }
  }

  private void progress(long done) {
    if (files == 1) {
      listener.progress(read, done, log.total);
    } else {
      long share = log.total == 0 ? 0 : STEPS_A_FILE * done / log.total;
      listener.progress(read, STEPS_A_FILE * filesDone + share, STEPS_A_FILE * files);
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
        new Reject(at(place), XmlText.cleaned(fault.getMessage()), XmlText.cleaned(record.get())));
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

  boolean hasWindow() {
    return window != null;
  }

  /** A row's geometry with x before y. */
  Geometry oriented(Geometry geometry) {
    return northFirst ? new AffineTransformation(0, 1, 0, 1, 0, 0).transform(geometry) : geometry;
  }

  /** Counts a stored feature, whose geometry had the flaw if it is not null. */
  void countStored(String place, @Nullable String flaw) {
    countStored(place, flaw, repairs);
  }

  void countStored(String place, @Nullable String flaw, boolean mended) {
    stored++;
    countFlaw(place, flaw, mended);
  }

  void countFlaw(String place, @Nullable String flaw, boolean mended) {
    if (flaw != null && mended) {
      repaired++;
      warnings.add("repaired geometries", at(place) + ": repaired the geometry: " + flaw);
    } else if (flaw != null) {
      invalid++;
      warnings.add("invalid geometries", at(place) + ": invalid geometry: " + flaw);
    }
  }

  /** Throws if the load must not commit. */
  public void finish() {
    progress(log.total);
    if (rejected > 0 && rejected == read) {
      throw bad("every record was rejected, so nothing was loaded");
    }
    if (read > 0) {
      fields.requireAllSeen();
    }
  }

  public LoadReport report(String source, LayerInfo layer, @Nullable Unusable unusable) {
    List<String> all = new ArrayList<>(leading);
    all.addAll(ofReaders.lines());
    all.addAll(crs.warnings(layer));
    all.addAll(warnings.lines());
    if (unusable != null) {
      all.add(unusable.warning(layer.name()));
    }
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
