package org.geocache.soap.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.geocache.Cancellation;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.functions.GeoFunctions;
import org.geocache.gml.Decimals;
import org.geocache.gml.Epsg;
import org.geocache.gml.Gml;
import org.geocache.gml.SrsName;
import org.geocache.query.analysis.Documents;
import org.geocache.query.analysis.Spelling;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.Registry;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Samples;
import org.geocache.semantic.tree.Summary;
import org.geocache.soap.Description;
import org.geocache.soap.Description.FeatureType;
import org.geocache.soap.Description.Property;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredColumns;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.Name;

/** Describes a layer from its summary, and a few features from all over it. */
public final class LayerDescriber {
  private static final int SAMPLES = 3;
  private static final int MAX_SAMPLE_LENGTH = 80;

  private final StoredLayer layer;
  private final LayerReader reader;
  private final Spelling spelling;
  private final Columns columns;

  private LayerDescriber(StoredLayer layer, GeoFunctions functions, Cancellation cancellation) {
    this.layer = layer;
    reader = new LayerReader(layer, null, functions, cancellation, Integer.MAX_VALUE);
    spelling = new Spelling(layer);
    columns = StoredColumns.of(layer);
  }

  /** The name may be that of the layer's document too. */
  public static Description describe(Warehouse warehouse, String name, Cancellation cancellation) {
    try (Snapshot snapshot = warehouse.snapshot()) {
      String bare = snapshot.find(name) == null ? Documents.layerName(name) : null;
      return new LayerDescriber(
              snapshot.layer(bare == null ? name : bare), warehouse.functions(), cancellation)
          .describe();
    }
  }

  private Description describe() {
    LayerInfo info = layer.info();
    String document = "doc(" + Spelling.quoted(Documents.uriOf(info.name())) + ")/";
    List<FeatureType> types = new ArrayList<>();
    for (PathSummary type : Summary.featurePaths(layer.paths())) {
      List<Property> properties = new ArrayList<>();
      addProperties(type, "", false, properties);
      types.add(
          new FeatureType(
              spelling.step(type),
              document + spelling.steps(layer.paths(), type),
              type.features(),
              properties));
    }
    types.sort(Comparator.comparingLong(FeatureType::features).reversed());
    int code = SrsName.codeOf(info.crs());
    CrsEntry crs = code == 0 ? null : Registry.system(code);
    return new Description(
        CatalogService.describe(info),
        crs == null ? null : crs.name(),
        crs == null ? null : unitOf(crs),
        spelling.prefixes(),
        types,
        query(types));
  }

  private static String unitOf(CrsEntry crs) {
    boolean angular = Epsg.isGeographic(crs.code());
    return crs.unit() == 1
        ? (angular ? "degree" : "metre")
        : Decimals.format(crs.unit()) + (angular ? " degrees" : " metres");
  }

  private void addProperties(
      PathSummary parent, String above, boolean repeats, List<Property> properties) {
    for (PathSummary path : parent.children()) {
      String steps = above + spelling.step(path);
      boolean repeated = repeats || path.repeated();
      List<PathSummary> held =
          path.children().stream().filter(child -> !child.attribute()).toList();
      if (Gml.is(nameOf(path), "boundedBy")) {
        continue;
      }
      if (path.geometries() > 0
          || (!held.isEmpty()
              && held.stream()
                  .allMatch(child -> child.geometries() > 0 && Gml.isGeometry(nameOf(child))))) {
        properties.add(geometry(path, steps, repeated));
        continue;
      }
      List<String> samples = path.indexed() ? Samples.of(reader, path, SAMPLES) : List.of();
      if (!samples.isEmpty() || path.children().isEmpty()) {
        properties.add(
            new Property(
                steps,
                typeOf(path, samples),
                path.count(),
                repeated,
                samples.stream().map(LayerDescriber::brief).toList()));
      }
      addProperties(path, steps + "/", repeated, properties);
    }
  }

  private Property geometry(PathSummary property, String steps, boolean repeated) {
    Set<String> kinds = new LinkedHashSet<>();
    Set<String> systems = new TreeSet<>();
    long count = 0;
    for (PathSummary geometry : Summary.geometryPaths(property)) {
      boolean isLink =
          geometry.children().stream().anyMatch(child -> nameOf(child).is(Gml.XLINK, "href"));
      kinds.add(isLink ? "a link to one" : geometry.local());
      systems.addAll(geometry.crs());
      count += geometry.geometries();
    }
    kinds.addAll(systems);
    return new Property(steps, "geometry", count, repeated, List.copyOf(kinds));
  }

  private String typeOf(PathSummary path, List<String> samples) {
    ColumnType declared = path.attribute() ? ColumnType.UNKNOWN : columns.typeOf(path.local());
    if (declared != ColumnType.UNKNOWN) {
      return declared.toString();
    } else if (nameOf(path).is(Gml.XLINK, "href")) {
      return "link";
    } else if (path.numeric()) {
      return "number";
    }
    ColumnType seen =
        samples.stream().map(ColumnType::of).reduce(ColumnType.UNKNOWN, ColumnType::or);
    return (seen.isNumeric() || seen == ColumnType.UNKNOWN ? ColumnType.TEXT : seen).toString();
  }

  private static Name nameOf(PathSummary path) {
    return new Name("", path.namespace(), path.local());
  }

  private static String brief(String value) {
    String line = value.replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= MAX_SAMPLE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_SAMPLE_LENGTH)) + "…";
  }

  /** It asks for a value of a text field that differs among the features, if there is one. */
  private String query(List<FeatureType> types) {
    String features =
        types.size() > 1
            ? types.get(0).path()
            : "geo:features(" + Spelling.quoted(layer.info().name()) + ")";
    return types.stream()
        .limit(1)
        .flatMap(type -> type.properties().stream())
        .filter(
            field ->
                field.type().equals("text")
                    && !field.samples().isEmpty()
                    && field.samples().get(0).matches("[^'…]+"))
        .max(
            Comparator.<Property, Boolean>comparing(field -> !field.path().contains("@"))
                .thenComparing(field -> field.samples().size())
                .thenComparing(field -> field.path().toLowerCase(Locale.ROOT).endsWith("name")))
        .map(
            field ->
                "for $f in %s where $f/%s = %s return $f"
                    .formatted(features, field.path(), Spelling.quoted(field.samples().get(0))))
        .orElse("subsequence(" + features + ", 1, 10)");
  }
}
