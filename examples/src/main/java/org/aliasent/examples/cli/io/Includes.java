package org.aliasent.examples.cli.io;

import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;

/** The includes that stay as they are written, since their files were not read. */
public final class Includes {

    private Includes() {}

    /** Each path once. This reads the files again, and does not repeat their warnings. */
    public static List<String> unreadIn(Aliases aliases) {
        Stderr.hideWarnings();
        try {
            return aliases.entries()
                    .flatMapIterable(AliasEnt::members)
                    .filter(member -> member.indexOf(':') >= 0)
                    .flatMapIterable(member -> new AliasEnt("", List.of(member), true).destinations())
                    .ofType(Destination.Include.class)
                    .map(Destination.Include::path)
                    .distinct()
                    .toStream()
                    .toList();
        } finally {
            Stderr.showWarnings();
        }
    }

    public static void sayMissing(String path) {
        Stderr.say("cannot see who is in " + Text.visible(path) + ": the included file is missing");
    }
}
