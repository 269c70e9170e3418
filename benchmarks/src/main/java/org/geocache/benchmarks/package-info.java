/**
 * Measures GeoCache against its peers and its targets. Nothing depends on this package.
 *
 * <p>{@link org.geocache.benchmarks.Benchmarks} runs the parts that were asked for. Each compares
 * things that it measured in turn, in one run, and returns a {@code Table}. The method is in
 * docs/performance.md.
 */
@NullMarked
package org.geocache.benchmarks;

import org.jspecify.annotations.NullMarked;
