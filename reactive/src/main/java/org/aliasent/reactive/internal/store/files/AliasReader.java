package org.aliasent.reactive.internal.store.files;

import java.util.List;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.store.includes.IncludeRule;
import org.aliasent.reactive.internal.store.includes.IncludedFiles;
import org.aliasent.reactive.internal.store.versions.SaveWatch;
import org.aliasent.reactive.internal.store.versions.Versions;

/** The inputs of one database, in order, and how to read them. */
public record AliasReader(List<Input> inputs, ParserOptions options, IncludeRule includeRule, SaveWatch saves) {

    /** A reading that waits for no thread of the application. */
    public Reading newReading(Versions versions) {
        return new Reading(
                this,
                versions,
                versions.findings(),
                (file, size) -> new StreamChunks(file, size, Chunks.LARGE),
                new IncludedFiles(includeRule, versions));
    }
}
