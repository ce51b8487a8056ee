/** What can answer for aliases: files, content in memory, or a user's database. */
@NullMarked
package org.aliasent.reactive.internal.source;

import org.jspecify.annotations.NullMarked;
