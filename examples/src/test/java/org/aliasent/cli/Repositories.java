package org.aliasent.cli;

import org.junit.jupiter.api.BeforeEach;

/** Starts each test with a repository in the folder site, whose aliases file includes a list that includes another. */
abstract class Repositories extends Commands {

    static final String GIT = "git -c user.name=Test -c user.email=test@example.org";
    static final String COMMIT = "git add -A; " + GIT + " commit -qm edit";

    @BeforeEach
    void commit() throws Exception {
        write("site/mail/aliases", "root: ann\nstaff: :include:/mail/lists/staff\n");
        write("site/mail/lists/staff", "bob\n:include:/mail/more\n");
        write("site/mail/more", "carl\n");
        shell("cd site; git init -qb main; " + COMMIT);
    }

    /** Runs the script in the repository. */
    static void edit(String script) throws Exception {
        shell("cd site; " + script);
    }
}
