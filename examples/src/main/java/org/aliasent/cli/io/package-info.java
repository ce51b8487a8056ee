/** What the commands read and write: arguments, pipes, standard output and messages. */
@NullMarked
package org.aliasent.cli.io;

import org.jspecify.annotations.NullMarked;
