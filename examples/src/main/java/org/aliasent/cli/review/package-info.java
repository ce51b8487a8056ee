/** What a reviewer must know of a change to an aliases file. */
@NullMarked
package org.aliasent.cli.review;

import org.jspecify.annotations.NullMarked;
