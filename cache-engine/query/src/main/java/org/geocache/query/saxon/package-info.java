/**
 * Saxon, as the evaluator of what is no operator: the module that a plan becomes, and the sandbox
 * and limits that it runs in.
 */
@NullMarked
package org.geocache.query.saxon;

import org.jspecify.annotations.NullMarked;
