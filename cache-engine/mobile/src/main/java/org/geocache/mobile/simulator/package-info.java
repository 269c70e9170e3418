/** The papers' experiments, run on the library's own caches over a modelled link and clock. */
@NullMarked
package org.geocache.mobile.simulator;

import org.jspecify.annotations.NullMarked;
