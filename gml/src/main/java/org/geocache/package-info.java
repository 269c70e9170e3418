/** What every module shares: the failure that a user is shown, and cancellation. */
@NullMarked
package org.geocache;

import org.jspecify.annotations.NullMarked;
