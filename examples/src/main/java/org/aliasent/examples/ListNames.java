package org.aliasent.examples;

import java.nio.file.Path;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;

/** The program of setaliasent(3): prints every name in the database. usage: ListNames [ALIASES] */
public final class ListNames {

    private ListNames() {}

    public static void main(String[] args) {
        try (Aliases aliases = args.length == 0 ? Aliases.system() : Aliases.file(Path.of(args[0]))) {
            // Subscribing is setaliasent, each entry is a getaliasent, and the end is endaliasent.
            aliases.entries()
                    .doOnNext(alias -> System.out.println("Name: " + alias.name()))
                    .blockLast();
        } catch (AliasException failure) {
            System.err.println("reading alias: " + failure.getMessage());
            System.exit(1);
        }
    }
}
