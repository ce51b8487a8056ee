package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;

/** A batch of entries, and the file that they stand in. */
public record Page(Path file, PackedEntries entries) {}
