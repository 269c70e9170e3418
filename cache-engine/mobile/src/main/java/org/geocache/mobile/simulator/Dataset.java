package org.geocache.mobile.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.IndexedLayer;
import org.geocache.mobile.server.LayerIndex;
import org.geocache.mobile.server.LayerSource;

/**
 * The data of a simulation: a layer, generated or real.
 *
 * @param extent the space in which clients move
 */
record Dataset(LayerIndex index, List<LayerFeature> features, Box extent) {
  private static final double TOWN_SKEW = 0.8;
  private static final double MIN_SPREAD = 0.005;
  private static final double MAX_SPREAD = 0.05;

  /**
   * Points in a cube, in Gaussian towns with Zipf populations.
   *
   * @param towns 0 for uniform points
   * @param sizes gives each point's bytes
   */
  static Dataset generated(
      RandomGenerator random, int points, int towns, Box extent, IntSupplier sizes, int capacity) {
    int dimensions = extent.dimensions();
    double side = extent.high(0);
    double[][] centres = new double[Math.max(1, towns)][];
    double[] spreads = new double[centres.length];
    for (int town = 0; town < centres.length; town++) {
      centres[town] = random.doubles(dimensions, 0, side).toArray();
      spreads[town] = side * random.nextDouble(MIN_SPREAD, MAX_SPREAD);
    }
    Zipf populations = new Zipf(centres.length, TOWN_SKEW);
    List<LayerFeature> features = new ArrayList<>(points);
    Box[] boxes = new Box[points];
    for (int key = 0; key < points; key++) {
      int town = populations.draw(random);
      double[] point = new double[dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        do {
          point[axis] =
              towns == 0
                  ? random.nextDouble(side)
                  : random.nextGaussian(centres[town][axis], spreads[town]);
        } while (point[axis] < 0 || point[axis] > side);
      }
      boxes[key] = Box.point(point);
      features.add(LayerFeature.point("generated", key, boxes[key], sizes.getAsInt()));
    }
    return new Dataset(
        new LayerIndex("generated", 1, boxes, features::get, capacity), features, extent);
  }

  /** Indexes a real layer, with its features read once and kept. */
  static LayerIndex indexOf(LayerSource source, int capacity) {
    LayerIndex index = IndexedLayer.of(source, capacity).index();
    LayerFeature[] features = new LayerFeature[source.size()];
    Box[] boxes = new Box[source.size()];
    index.search(
        any -> true,
        key -> {
          features[key] = index.feature(key);
          boxes[key] = features[key].box;
        });
    return new LayerIndex(index.name, index.version, boxes, key -> features[key], capacity);
  }

  static Dataset of(LayerIndex index) {
    List<LayerFeature> features = new ArrayList<>();
    index.search(any -> true, key -> features.add(index.feature(key)));
    Box extent =
        features.stream().map(feature -> feature.box).reduce(Box::union).orElse(Box.point(0, 0));
    if (extent.volume() == 0) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          index.name + " covers no area in which a client could move");
    }
    return new Dataset(index, features, extent);
  }

  /** The dataset of an experiment that takes one layer. */
  static Dataset ofOnly(List<LayerIndex> layers) {
    if (layers.size() != 1) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, "this simulation takes one layer");
    }
    return of(layers.get(0));
  }

  /** The side of the square that has the extent's area. The papers' lengths are scaled by it. */
  double side() {
    return Math.pow(extent.volume(), 1.0 / extent.dimensions());
  }

  Server server() {
    return new IndexServer(name -> index);
  }
}
