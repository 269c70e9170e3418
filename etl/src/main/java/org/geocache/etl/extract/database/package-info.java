/** Reads a table or a query over JDBC, through Hibernate Spatial. */
@NullMarked
package org.geocache.etl.extract.database;

import org.jspecify.annotations.NullMarked;
