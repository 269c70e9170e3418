/**
 * The SOAP front, on CXF.
 *
 * <p>The {@code SoapStack} reads the envelope and its attachments. The {@code Dispatcher} checks
 * the request against the {@code Contract}, and has the server's scheduler run its {@code Route}.
 * The route writes a {@code Reply}, which is held back until it is complete or too large to hold,
 * so that a failure can still become a fault.
 */
@NullMarked
package org.geocache.soap.server;

import org.jspecify.annotations.NullMarked;
