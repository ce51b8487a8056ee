/** Where mail ends up. {@code Expander} runs the work of the packages below on the right workers. */
@NullMarked
package org.aliasent.reactive.internal.expansion;

import org.jspecify.annotations.NullMarked;
