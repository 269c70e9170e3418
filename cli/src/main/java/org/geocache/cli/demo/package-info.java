/**
 * The {@code demo} command and its data: seeded, imaginary towns.
 *
 * <p>A town is made the way real ones grow. The {@code River} comes first; {@code MainRoads} lays
 * rings, radials and quays, and cuts the land between them into quarters; {@code StreetGrid} gives
 * each quarter a pattern that suits its age; and the town spreads over those patterns from the
 * centre until it has as many streets as were asked for. {@link org.geocache.cli.demo.DemoTown}
 * sets such towns side by side, one in memory at a time. {@code Deliveries} adds data for analysis
 * to the first.
 */
@NullMarked
package org.geocache.cli.demo;

import org.jspecify.annotations.NullMarked;
