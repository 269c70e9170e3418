/** Where a command does its work: on a warehouse of this machine, or through a server. */
@NullMarked
package org.geocache.cli.backend;

import org.jspecify.annotations.NullMarked;
