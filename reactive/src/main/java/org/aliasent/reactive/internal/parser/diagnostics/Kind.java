package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Set;
import org.aliasent.Diagnostic;

/** A kind of diagnostic. The parser's are in {@link Problem}, and each rule of the linter has its own. */
public interface Kind {

    /** Users match on it, so it never changes. */
    String kind();

    Diagnostic.Severity severity();

    /** The programs that a note of this kind is about, unless the place that reports it knows better. */
    Set<Program> misreaders();

    static Kind warning(String kind) {
        return new Named(kind, Diagnostic.Severity.WARNING, Set.of());
    }

    static Kind note(String kind, Program... misreaders) {
        return new Named(kind, Diagnostic.Severity.NOTE, Set.of(misreaders));
    }

    record Named(String kind, Diagnostic.Severity severity, Set<Program> misreaders) implements Kind {}
}
