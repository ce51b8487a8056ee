package org.aliasent.reactive.internal.store.includes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.BlockingCall;

/**
 * Lets a stranger's file or link name only what that stranger could read, as Postfix does. Otherwise a service that
 * runs as root would show any file to whoever may edit a list. One instance serves one reading. Every method blocks.
 */
final class OwnerRule {

    private final Versions versions;
    private final Ownership ownership = new Ownership();

    /** For each file that was read, the strangers who chose its text, as it was when it was opened. */
    private final Map<Path, Set<Stranger>> authors = new HashMap<>();

    OwnerRule(Versions versions) {
        this.versions = versions;
    }

    Ownership.Way wayTo(Path file) throws IOException {
        Ownership.Way way = BlockingCall.onDisk(file, ownership::wayTo);
        authors.put(file, way.authors());
        return way;
    }

    /** An aliases file may itself be a stranger's link to a secret. */
    void admitAliasesFile(Path file) throws IOException {
        Ownership.Way way = wayTo(file);
        if (!way.exists() && !way.linkers().isEmpty()) {
            throw Versions.changed(file);
        }
        admit(file, way, List.of());
    }

    /** Returns whether a stranger names the file. A refusal reveals neither the file's text nor whether it exists. */
    boolean admit(Path file, Ownership.Way way, List<Path> includers) throws IOException {
        Set<Stranger> strangers = new HashSet<>(way.linkers());
        strangers.addAll(namers(includers));
        for (Stranger stranger : strangers) {
            if (!way.isOpenTo(stranger)) {
                // Opening a folder up changes no stamp of a file.
                versions.assume(file, () -> !isOpenTo(stranger, file));
                throw IncludeRule.refusal(file, stranger.refusal());
            }
        }
        return !strangers.isEmpty();
    }

    /** The authors of the nearest includer that has any: root's file may hold others' text, as a log does. */
    private Set<Stranger> namers(List<Path> includers) throws IOException {
        for (int at = includers.size() - 1; at >= 0; at--) {
            Path includer = includers.get(at);
            // The label of content is no file, and has no version.
            if (!authors.containsKey(includer) && versions.has(includer)) {
                wayTo(includer);
            }
            Set<Stranger> strangers = authors.getOrDefault(includer, Set.of());
            if (!strangers.isEmpty()) {
                return strangers;
            }
        }
        return Set.of();
    }

    private static boolean isOpenTo(Stranger stranger, Path file) {
        try {
            return BlockingCall.onDisk(file, new Ownership()::wayTo).isOpenTo(stranger);
        } catch (IOException unknown) {
            return false;
        }
    }
}
