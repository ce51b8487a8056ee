/** The kinds of diagnostic, and how they are collected and worded. */
@NullMarked
package org.aliasent.reactive.internal.parser.diagnostics;

import org.jspecify.annotations.NullMarked;
