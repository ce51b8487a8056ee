/** What a rule is, and what it is shown. */
@NullMarked
package org.aliasent.reactive.internal.lint.rule;

import org.jspecify.annotations.NullMarked;
