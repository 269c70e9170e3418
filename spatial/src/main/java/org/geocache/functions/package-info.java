/** The geo: functions, written once for eXist and Saxon to bind. */
@NullMarked
package org.geocache.functions;

import org.jspecify.annotations.NullMarked;
