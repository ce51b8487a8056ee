package org.aliasent.examples;

import java.nio.file.Path;
import org.aliasent.AliasChange;
import org.aliasent.reactive.Aliases;

/** Prints every alias, and then each change to the file, until it is interrupted. usage: FollowChanges ALIASES */
public final class FollowChanges {

    private FollowChanges() {}

    public static void main(String[] args) {
        try (Aliases aliases = Aliases.file(Path.of(args[0]))) {
            // Lookups follow the file by themselves. This is for a copy of your own; changes() gives only the edits.
            // Both fail if the file cannot be read at the start, so a service adds retryWhen.
            // Later outages are waited out.
            aliases.entriesThenChanges()
                    .map(FollowChanges::describe)
                    .doOnNext(System.out::println)
                    .blockLast();
        }
    }

    private static String describe(AliasChange change) {
        if (change instanceof AliasChange.Added added) {
            return "added " + added.name() + ": " + added.entry().members();
        }
        if (change instanceof AliasChange.Modified modified) {
            return "modified " + modified.name() + ": " + modified.after().members();
        }
        return "removed " + change.name();
    }
}
