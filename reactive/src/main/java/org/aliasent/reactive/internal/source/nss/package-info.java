/** The Name Service Switch: its configuration, its rules and its native modules. */
@NullMarked
package org.aliasent.reactive.internal.source.nss;

import org.jspecify.annotations.NullMarked;
