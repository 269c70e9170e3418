/**
 * Stored features, computed geometries and constructed elements as nodes of Saxon's data model, and
 * the geometries that nodes stand for.
 */
@NullMarked
package org.geocache.query.node;

import org.jspecify.annotations.NullMarked;
