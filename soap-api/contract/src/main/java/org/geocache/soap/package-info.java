/**
 * The SOAP contract and its Java client. {@link org.geocache.soap.GeoCacheClient} is the entry.
 *
 * <p>The contract is {@code geocache.wsdl} and its schemas, which lie beside these classes. Each
 * record here mirrors one type of the schema, and converts itself to and from a {@link
 * org.geocache.soap.Message}. The client needs only the JDK and Woodstox.
 */
@NullMarked
package org.geocache.soap;

import org.jspecify.annotations.NullMarked;
