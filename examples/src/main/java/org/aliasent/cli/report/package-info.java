/** What the commands print: diagnostics, patches, routes and changes, each in its formats. */
@NullMarked
package org.aliasent.cli.report;

import org.jspecify.annotations.NullMarked;
