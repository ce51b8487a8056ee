package org.aliasent.reactive.internal.files;

import java.nio.file.Path;
import org.aliasent.reactive.internal.packed.PackedEntries;

/** A batch of entries, and the file that they stand in. */
public record Page(Path file, PackedEntries entries) {}
