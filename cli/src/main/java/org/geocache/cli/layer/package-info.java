/**
 * The commands that keep layers: {@code load}, {@code layers}, {@code export}, {@code drop} and
 * {@code check}.
 */
@NullMarked
package org.geocache.cli.layer;

import org.jspecify.annotations.NullMarked;
