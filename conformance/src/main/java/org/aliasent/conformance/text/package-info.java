/** An input's lines as glibc groups them, and text made safe to print. Not API. */
@NullMarked
package org.aliasent.conformance.text;

import org.jspecify.annotations.NullMarked;
