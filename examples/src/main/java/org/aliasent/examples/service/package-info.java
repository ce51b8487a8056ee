/** Aliases over HTTP, on vertx-web. */
@NullMarked
package org.aliasent.examples.service;

import org.jspecify.annotations.NullMarked;
