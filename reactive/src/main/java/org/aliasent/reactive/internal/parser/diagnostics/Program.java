package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Another program that reads aliases files. */
public enum Program {
    GLIBC("glibc"),
    POSTFIX("Postfix"),
    EXIM("Exim"),
    SENDMAIL("Sendmail");

    public static final Set<Program> SERVERS = Set.of(POSTFIX, EXIM, SENDMAIL);
    public static final Set<Program> ALL = Set.of(values());

    private final String label;

    Program(String label) {
        this.label = label;
    }

    /** The name in a {@code Diagnostic} or a {@code Repair}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Lists the programs for a message: {@code Postfix, Exim and Sendmail}. */
    static String list(Set<Program> programs) {
        List<String> labels =
                programs.stream().sorted().map(program -> program.label).toList();
        int last = labels.size() - 1;
        return (last == 0 ? "" : String.join(", ", labels.subList(0, last)) + " and ") + labels.get(last);
    }
}
