/** Runs queries through the semantic cache. */
@NullMarked
package org.geocache.engine;

import org.jspecify.annotations.NullMarked;
