/** One member as text: its quotes, what it means, and the mistakes in it. */
@NullMarked
package org.aliasent.reactive.internal.parser.members;

import org.jspecify.annotations.NullMarked;
