/** The host's native NSS modules, as sources. */
@NullMarked
package org.aliasent.reactive.internal.source.nss.modules;

import org.jspecify.annotations.NullMarked;
