/** Clients that answer each other through a gateway, which finds their regions in a CR-tree. */
@NullMarked
package org.geocache.mobile.cluster;

import org.jspecify.annotations.NullMarked;
