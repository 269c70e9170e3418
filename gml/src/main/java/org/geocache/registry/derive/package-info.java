/** Writes the registry's tables during the build. It is left out of the jar. */
@NullMarked
package org.geocache.registry.derive;

import org.jspecify.annotations.NullMarked;
