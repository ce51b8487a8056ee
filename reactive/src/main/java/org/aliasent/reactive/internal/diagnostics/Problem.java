package org.aliasent.reactive.internal.diagnostics;

import static org.aliasent.Diagnostic.Severity.NOTE;
import static org.aliasent.Diagnostic.Severity.WARNING;

import java.util.Locale;
import org.aliasent.Diagnostic;

/** Every kind of diagnostic. Users match on {@link #kind()}, so a constant keeps its name. */
public enum Problem {
    NO_COLON(WARNING),
    NO_NAME(WARNING),
    ODD_NAME(WARNING),
    NO_MEMBERS(WARNING),
    EMPTY_MEMBER(WARNING),
    MISSING_COMMA(WARNING),
    UNCLOSED_QUOTE(WARNING),
    INDENTED_ENTRY(WARNING),
    STRAY_BACKSLASH(WARNING),
    CONTROL_CHARACTER(WARNING),
    UNDECODABLE(WARNING),
    UNREADABLE_INCLUDE(WARNING),
    DUPLICATE(WARNING),
    LOOP(WARNING),
    SWITCH_IGNORED_TEXT(WARNING),
    MORE_WARNINGS(WARNING),

    ENCODING(NOTE),
    BYTE_ORDER_MARK(NOTE),
    LINE_ENDING(NOTE),
    NO_BREAK_SPACE(NOTE),
    TRAILING_BLANK(NOTE),
    QUOTED_NAME(NOTE),
    PROTECTED_SEPARATOR(NOTE),
    MULTILINE_MEMBER(NOTE),
    INTERRUPTED_ENTRY(NOTE),
    BACKSLASH_CONTINUATION(NOTE),
    LONG_ENTRY(NOTE),
    LONG_COMMENT(NOTE),
    INCLUDE_SPELLING(NOTE),
    RELATIVE_INCLUDE(NOTE),
    NESTED_INCLUDE(NOTE),
    SWITCH_COMMENT(NOTE),
    SWITCH_LAST_LINE(NOTE),
    MORE_NOTES(NOTE);

    private final Diagnostic.Severity severity;
    private final String kind = name().toLowerCase(Locale.ROOT).replace('_', '-');

    Problem(Diagnostic.Severity severity) {
        this.severity = severity;
    }

    public Diagnostic.Severity severity() {
        return severity;
    }

    public String kind() {
        return kind;
    }
}
