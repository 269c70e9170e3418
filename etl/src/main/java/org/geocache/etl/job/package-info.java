/**
 * What a load is told, and what it tells: its options, its progress, its failures and its report.
 */
@NullMarked
package org.geocache.etl.job;

import org.jspecify.annotations.NullMarked;
