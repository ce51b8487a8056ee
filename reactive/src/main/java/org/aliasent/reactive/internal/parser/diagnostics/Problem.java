package org.aliasent.reactive.internal.parser.diagnostics;

import static org.aliasent.Diagnostic.Severity.NOTE;
import static org.aliasent.Diagnostic.Severity.WARNING;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Locale;
import java.util.Set;
import org.aliasent.Diagnostic;

/** What reading alone can tell. A constant's name is its {@link #kind()}, so it never changes. */
public enum Problem implements Kind {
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
    STRAY_SYNTAX(WARNING),
    SWITCH_IGNORED_TEXT(WARNING),
    UNLINKED_FILE(WARNING),
    MORE_WARNINGS(WARNING),

    ENCODING(NOTE, GLIBC, POSTFIX, EXIM, SENDMAIL),
    BYTE_ORDER_MARK(NOTE, GLIBC, POSTFIX, EXIM, SENDMAIL),
    LINE_ENDING(NOTE, GLIBC),
    NO_BREAK_SPACE(NOTE, GLIBC, POSTFIX, EXIM, SENDMAIL),
    TRAILING_BLANK(NOTE, GLIBC),
    QUOTED_NAME(NOTE, GLIBC),
    PROTECTED_SEPARATOR(NOTE, GLIBC),
    MULTILINE_MEMBER(NOTE, GLIBC),
    INTERRUPTED_ENTRY(NOTE, GLIBC, EXIM, SENDMAIL),
    BACKSLASH_CONTINUATION(NOTE, GLIBC, POSTFIX, EXIM, SENDMAIL),
    LONG_ENTRY(NOTE, GLIBC),
    LONG_COMMENT(NOTE, GLIBC),
    INCLUDE_SPELLING(NOTE, GLIBC),
    RELATIVE_INCLUDE(NOTE, GLIBC, POSTFIX, EXIM, SENDMAIL),
    NESTED_INCLUDE(NOTE, GLIBC),
    SWITCH_COMMENT(NOTE, GLIBC),
    SWITCH_LAST_LINE(NOTE, GLIBC),

    INLINE_COMMENT(NOTE, POSTFIX, EXIM, SENDMAIL),
    UNSAFE_COMMENT(NOTE, SENDMAIL),
    BARE_LINE_BREAK(NOTE, EXIM, SENDMAIL),
    FORM_FEED(NOTE, POSTFIX, SENDMAIL),
    LONG_LINE(NOTE, POSTFIX, SENDMAIL),
    LARGE_INCLUDE(NOTE, EXIM),
    MORE_NOTES(NOTE);

    private final Diagnostic.Severity severity;
    private final String kind = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Program> misreaders;

    Problem(Diagnostic.Severity severity, Program... misreaders) {
        this.severity = severity;
        this.misreaders = Set.of(misreaders);
    }

    @Override
    public Set<Program> misreaders() {
        return misreaders;
    }

    @Override
    public Diagnostic.Severity severity() {
        return severity;
    }

    @Override
    public String kind() {
        return kind;
    }
}
