/** Writing and running queries, with highlighting, completion and history. */
@NullMarked
package org.geocache.desktop.editor;

import org.jspecify.annotations.NullMarked;
