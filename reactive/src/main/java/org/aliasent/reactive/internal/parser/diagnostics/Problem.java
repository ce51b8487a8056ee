package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Locale;

/** The kinds of diagnostic that no rule reports. A constant's name is its {@link #kind()}, so never rename one. */
public enum Problem implements Kind {
    NO_COLON,
    NO_NAME,
    ODD_NAME,
    NO_MEMBERS,
    EMPTY_MEMBER,
    MISSING_COMMA,
    UNCLOSED_QUOTE,
    INDENTED_ENTRY,
    STRAY_BACKSLASH,
    CONTROL_CHARACTER,
    UNDECODABLE,
    UNREADABLE_INCLUDE,
    DUPLICATE,
    STRAY_SYNTAX,
    SWITCH_IGNORED_TEXT,
    UNLINKED_FILE,
    BAD_EXCEPTION,
    ENCRYPTED_FILE,
    TEMPLATE_FILE,
    MERGE_CONFLICT,
    MORE_WARNINGS,

    // The rest are notes.
    ENCODING,
    QUOTED_NAME,
    PROTECTED_SEPARATOR,
    LONG_ENTRY,
    LONG_COMMENT,
    SWITCH_COMMENT,
    SWITCH_LAST_LINE,
    UNSAFE_COMMENT,
    LONG_LINE,
    LARGE_INCLUDE,
    MORE_NOTES;

    private final String kind = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @Override
    public boolean isWarning() {
        return compareTo(MORE_WARNINGS) <= 0;
    }

    @Override
    public String kind() {
        return kind;
    }
}
