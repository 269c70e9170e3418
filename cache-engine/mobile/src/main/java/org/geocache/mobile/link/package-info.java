/** How requests travel: as the messages of {@code mobile.xsd}, over SOAP or a gateway's channel. */
@NullMarked
package org.geocache.mobile.link;

import org.jspecify.annotations.NullMarked;
