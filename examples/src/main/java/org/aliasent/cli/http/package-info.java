/** The HTTP service of {@code aliasent serve}, on vertx-web. */
@NullMarked
package org.aliasent.cli.http;

import org.jspecify.annotations.NullMarked;
