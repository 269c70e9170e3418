/**
 * The CRSs, datums and changes of datum that EPSG and Esri define.
 *
 * <p>Starting the EPSG database takes seconds, so the build derives sorted tables from it, and a
 * look-up reads only its own rows. Angles are in degrees, and lengths in metres.
 */
@NullMarked
package org.geocache.registry;

import org.jspecify.annotations.NullMarked;
