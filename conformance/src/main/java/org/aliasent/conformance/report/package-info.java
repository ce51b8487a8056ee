/** Writes verdicts for a CI server. Not API. */
@NullMarked
package org.aliasent.conformance.report;

import org.jspecify.annotations.NullMarked;
