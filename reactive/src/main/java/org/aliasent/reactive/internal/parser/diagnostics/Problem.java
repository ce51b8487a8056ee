package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Locale;
import java.util.Set;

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
    MORE_WARNINGS,
    ENCODING(Program.GLIBC, Program.POSTFIX, Program.EXIM, Program.SENDMAIL),
    QUOTED_NAME(Program.GLIBC),
    PROTECTED_SEPARATOR(Program.GLIBC),
    LONG_ENTRY(Program.GLIBC),
    LONG_COMMENT(Program.GLIBC),
    SWITCH_COMMENT(Program.GLIBC),
    SWITCH_LAST_LINE(Program.GLIBC),
    UNSAFE_COMMENT(Program.SENDMAIL),
    LONG_LINE(Program.POSTFIX, Program.SENDMAIL),
    LARGE_INCLUDE(Program.EXIM),
    MORE_NOTES;

    private final String kind = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Program> misreaders;

    /** A note lists the programs that it is about by default. A warning lists none. */
    Problem(Program... misreaders) {
        this.misreaders = Set.of(misreaders);
    }

    public Set<Program> misreaders() {
        return misreaders;
    }

    @Override
    public boolean isWarning() {
        return misreaders.isEmpty() && this != MORE_NOTES;
    }

    @Override
    public String kind() {
        return kind;
    }
}
