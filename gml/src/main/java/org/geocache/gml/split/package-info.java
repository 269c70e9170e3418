/**
 * Finds the features of a streamed GML document, without a schema.
 *
 * <p>{@link org.geocache.gml.split.GmlSplitter} divides the document into its features and the
 * frame around them. Where names and ids do not tell which is which, it reads ahead and judges by
 * shape.
 */
@NullMarked
package org.geocache.gml.split;

import org.jspecify.annotations.NullMarked;
