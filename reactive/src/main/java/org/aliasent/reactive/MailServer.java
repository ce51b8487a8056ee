package org.aliasent.reactive;

import org.aliasent.reactive.internal.parser.diagnostics.Program;

/** A mail server that reads the aliases file. See {@link Aliases.Builder#mailServer}. */
public enum MailServer {
    /** Postfix's local(8), with the file in {@code alias_maps}. Compared with version 3.7. */
    POSTFIX(Program.POSTFIX),
    /** Exim's redirect router, with an {@code lsearch} of the file. Compared with version 4.96. */
    EXIM(Program.EXIM),
    /** Sendmail, with the file as its {@code AliasFile}. Compared with version 8.17. */
    SENDMAIL(Program.SENDMAIL);

    private final Program program;

    MailServer(Program program) {
        this.program = program;
    }

    Program program() {
        return program;
    }
}
