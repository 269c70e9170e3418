/**
 * Runs a plan. All that changes lives in one run, and in the evaluations and stages that are made
 * for it.
 */
@NullMarked
package org.geocache.query.run;

import org.jspecify.annotations.NullMarked;
