package org.geocache.cli.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;

/**
 * The demo's layers, in EPSG:32631. There is a main road to every ten streets, and a place to every
 * five. Each 10,000 streets make a town, and further towns fill a square to the north-east, so the
 * density is constant and the first town is the same at every size.
 *
 * @param deliveries how many deliveries the first town has; with none, it has no zones either
 */
public record DemoTown(int streets, int deliveries, long seed) {
  /** The layers of every town, in the order in which a map draws them. */
  public static final List<String> LAYERS =
      List.of("districts", "parks", "river", "streets", "roads", "places");

  /** The easting of the first town's centre. */
  public static final int CENTRE_X = 500_000;

  /** The northing of the first town's centre. */
  public static final int CENTRE_Y = 5_600_000;

  /** The size of the paper's data: 10,000 and 1,000 lines. */
  public static DemoTown standard() {
    return new DemoTown(Town.STREETS, 0, 1);
  }

  /** Loads the layers. They replace those of an earlier demo, but never a user's own. */
  public List<LayerInfo> loadInto(Warehouse warehouse) throws IOException {
    List<Load> loads = new ArrayList<>();
    try {
      for (String layer : layers()) {
        Load load = warehouse.load(layer, Load.Mode.REPLACE);
        loads.add(load);
        StoredLayer previous = load.previous();
        if (previous != null && !TownLayer.wrote(previous)) {
          throw new GeoCacheException(
              GeoCacheException.Kind.INPUT,
              "the demo would replace your layer " + layer + "; give it a warehouse of its own");
        }
      }
      write(loads.stream().map(Load::document).toList());
      return loads.stream().map(Load::commit).toList();
    } finally {
      loads.forEach(Load::close);
    }
  }

  /** Writes each layer as {@code NAME.gml}, and returns the files. */
  public List<Path> writeGml(Path folder) throws IOException {
    Files.createDirectories(folder);
    List<Path> files = layers().stream().map(layer -> folder.resolve(layer + ".gml")).toList();
    List<GmlFile> documents = new ArrayList<>();
    try {
      for (Path file : files) {
        documents.add(new GmlFile(Files.newOutputStream(file)));
      }
      write(documents);
    } finally {
      for (GmlFile document : documents) {
        document.out.close();
      }
    }
    return files;
  }

  private List<String> layers() {
    return deliveries == 0
        ? LAYERS
        : Stream.concat(LAYERS.stream(), Stream.of("zones", "deliveries")).toList();
  }

  /** Writes each layer to the document at its position in {@link #layers}. */
  void write(List<? extends DocumentHandler> documents) throws IOException {
    Map<String, TownLayer> layers = new HashMap<>();
    for (int i = 0; i < documents.size(); i++) {
      String name = layers().get(i);
      List<Tag.Declaration> prefixes = name.equals("deliveries") ? Deliveries.PREFIXES : List.of();
      layers.put(name, new TownLayer(name, documents.get(i), prefixes));
    }
    Deliveries trade = new Deliveries(seed);
    for (int town = 0; (long) town * Town.STREETS < streets; town++) {
      int shell = (int) Math.sqrt(town);
      int step = town - shell * shell;
      int column = Math.min(step, shell);
      int row = Math.min(2 * shell - step, shell);
      double east = CENTRE_X + column * Plane.SIDE;
      double north = CENTRE_Y + row * Plane.SIDE;
      boolean first = town == 0;
      new Town(seed, column, row)
          .write(
              Math.min(Town.STREETS, streets - town * Town.STREETS),
              (layer, geometry, fields) -> {
                Objects.requireNonNull(layers.get(layer)).add(geometry, east, north, fields);
                if (first && layer.equals("places")) {
                  trade.meet(geometry.getCoordinate(), fields[List.of(fields).indexOf("kind") + 1]);
                }
              });
    }
    if (deliveries > 0) {
      trade.write(
          deliveries,
          Objects.requireNonNull(layers.get("zones")),
          Objects.requireNonNull(layers.get("deliveries")));
    }
    for (DocumentHandler document : documents) {
      document.close();
    }
  }

  private static final class GmlFile implements DocumentHandler {
    private final XmlWriter xml = new XmlWriter();
    private final OutputStream out;

    GmlFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public void open(Tag tag) {
      xml.startTag(tag);
    }

    @Override
    public void content(Node node) {
      xml.node(node);
    }

    @Override
    public void feature(Element feature) throws IOException {
      xml.node(feature);
      if (xml.size() > 1 << 16) {
        xml.drainTo(out);
      }
    }

    @Override
    public void close() throws IOException {
      xml.endElement();
      xml.drainTo(out);
    }
  }
}
