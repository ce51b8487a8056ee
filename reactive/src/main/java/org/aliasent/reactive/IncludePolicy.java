package org.aliasent.reactive;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aliasent.reactive.internal.store.includes.IncludeRule;

/**
 * Which files an {@code :include:} may name. An include shows a file's lines as members. A refused include is treated
 * like an unreadable one.
 *
 * <p>In the STANDARD dialect, the default and every policy but {@link #any()} follow the rule of owners. If the file or
 * link that names an include belongs to neither root nor this process's user, the include is read only if that owner
 * plainly could read it: it is theirs, or everyone can reach and read it. A file that a group or everyone may write
 * likewise includes only what they could read.
 */
public final class IncludePolicy {

    private final IncludeRule rule;
    private final String description;

    private IncludePolicy(IncludeRule rule, String description) {
        this.rule = rule;
        this.description = description;
    }

    /** Any regular file that the process can read, whoever names it. The default in the GLIBC dialect. */
    public static IncludePolicy any() {
        return new IncludePolicy(IncludeRule.ANY, "any file");
    }

    /** The rule of owners, and only files below {@code folder}, once symbolic links and {@code ..} are resolved. */
    public static IncludePolicy below(Path folder) {
        Objects.requireNonNull(folder, "folder");
        return new IncludePolicy(new IncludeRule(true, true, folder, null, List.of()), "files below " + folder);
    }

    /**
     * The rule of owners, but an absolute path is looked for under {@code root}: {@code /etc/mail/list} is {@code
     * root/etc/mail/list}. It is for checking a server's files in a checkout, which others may have changed. So
     * an include, and the aliases file itself, must really be below {@code root} or in the aliases file's own folder,
     * once symbolic links and {@code ..} are resolved. Nothing in {@code .git} is read.
     */
    public static IncludePolicy rootedAt(Path root) {
        Objects.requireNonNull(root, "root");
        return new IncludePolicy(
                new IncludeRule(true, true, null, root, List.of()),
                "the rule of owners, with " + root + " for the root");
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
