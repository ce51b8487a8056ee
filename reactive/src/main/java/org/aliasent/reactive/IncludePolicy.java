package org.aliasent.reactive;

import java.nio.file.Path;
import org.aliasent.reactive.internal.store.files.IncludeRule;

/**
 * Which files an {@code :include:} may name. An include shows a file's lines as members, so restrict it for aliases
 * that other people wrote. A refused include is treated like an unreadable one.
 */
public final class IncludePolicy {

    private final IncludeRule rule;
    private final String description;

    private IncludePolicy(IncludeRule rule, String description) {
        this.rule = rule;
        this.description = description;
    }

    /** Any regular file that the process can read, as in glibc. The default for files. */
    public static IncludePolicy any() {
        return new IncludePolicy(IncludeRule.ANY, "any file");
    }

    /** Only files below {@code folder}, once symbolic links and {@code ..} are resolved. */
    public static IncludePolicy below(Path folder) {
        return new IncludePolicy(new IncludeRule(true, folder.toAbsolutePath(), null), "files below " + folder);
    }

    /**
     * As {@link #any()}, but an absolute path is looked for under {@code root}: {@code /etc/mail/list} is {@code
     * root/etc/mail/list}. It is for checking a server's files in a checkout, and is no restriction.
     */
    public static IncludePolicy rootedAt(Path root) {
        return new IncludePolicy(
                new IncludeRule(true, null, root.toAbsolutePath()), "any file, with " + root + " for the root");
    }

    /** No file at all. The default for {@link Aliases.Builder#content content}. */
    public static IncludePolicy none() {
        return new IncludePolicy(IncludeRule.NONE, "no file");
    }

    IncludeRule rule() {
        return rule;
    }

    @Override
    public String toString() {
        return description;
    }
}
