/** Holds aliasent against the host's native getent. Start at {@link org.aliasent.conformance.Conformance}. */
@NullMarked
package org.aliasent.conformance;

import org.jspecify.annotations.NullMarked;
