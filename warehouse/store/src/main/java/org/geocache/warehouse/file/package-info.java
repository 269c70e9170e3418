/** Binary files that are written once and read where they are mapped, and sorting on disk. */
@NullMarked
package org.geocache.warehouse.file;

import org.jspecify.annotations.NullMarked;
