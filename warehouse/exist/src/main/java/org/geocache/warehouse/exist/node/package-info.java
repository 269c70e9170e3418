/** eXist's stored and constructed nodes, read as geometries and written as answers. */
@NullMarked
package org.geocache.warehouse.exist.node;

import org.jspecify.annotations.NullMarked;
