package org.geocache.semantic.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

class RegionIndexTest {
  private static Region window(Envelope box) {
    Term constant = new Term.Constant(Shape.of(new GeometryFactory().toGeometry(box), null));
    Descriptor descriptor =
        Descriptor.of(
            List.of(new Descriptor.Source("roads", 1, Set.of())),
            List.of(Conditions.related(Relation.INTERSECTS, Term.Field.feature(0), constant)));
    return new Region(descriptor, Tuples.of(1, new IntList()), List.of(), List.of(0L), 0);
  }

  @Test
  void thousandsOfPansLeaveFewCandidatesAndHideNoRegionElsewhere() {
    RegionIndex index = new RegionIndex();
    Region elsewhere = window(new Envelope(-9000, -8000, -9000, -8000));
    index.add(elsewhere);
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      double x = 1000 * random.nextDouble();
      double y = 1000 * random.nextDouble();
      index.add(window(new Envelope(x, x + 300, y, y + 200)));
    }
    Region crowded = window(new Envelope(500, 800, 500, 700));
    assertThat(index.candidates(crowded.descriptor, crowded.bounds)).hasSizeBetween(1, 32);
    Region inside = window(new Envelope(-8500, -8400, -8500, -8400));
    assertThat(index.candidates(inside.descriptor, inside.bounds)).containsExactly(elsewhere);
    index.remove(elsewhere);
    assertThat(index.candidates(inside.descriptor, inside.bounds)).isEmpty();
  }
}
