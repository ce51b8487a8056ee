/** Small services on Vert.x. */
@NullMarked
package org.aliasent.examples.service;

import org.jspecify.annotations.NullMarked;
