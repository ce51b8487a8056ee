/** The {@code conformance/run} command. Not API. */
@NullMarked
package org.aliasent.conformance.command;

import org.jspecify.annotations.NullMarked;
