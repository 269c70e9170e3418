/** The commands that run queries: {@code query}, {@code replay} and {@code policies}. */
@NullMarked
package org.geocache.cli.query;

import org.jspecify.annotations.NullMarked;
