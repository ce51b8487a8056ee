/** The Name Service Switch: its configuration, its rules and its native modules. */
@NullMarked
package org.aliasent.reactive.internal.nss;

import org.jspecify.annotations.NullMarked;
