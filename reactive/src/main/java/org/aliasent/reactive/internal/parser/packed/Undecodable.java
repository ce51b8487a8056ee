package org.aliasent.reactive.internal.parser.packed;

import java.nio.file.Path;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;

/**
 * An entry whose name or recipients are not known, because that line has bytes that could not be decoded.
 *
 * @param offset how far past {@link PackedEntries#first()} the entry starts
 * @param mayHideBlanks whether such bytes at either end of the name may be blanks
 */
public record Undecodable(int offset, Path file, int line, boolean mayHideBlanks) {

    /** The failure is definitive: the alias may exist here, so no other service may answer for it. */
    public DefinitiveException failure() {
        return new DefinitiveException(new AliasUnavailableException(
                Excerpt.of(file) + ":" + line
                        + ": the answer depends on bytes that cannot be decoded; save it as UTF-8",
                new Advice("or set", "charset"),
                file,
                null));
    }
}
