package org.aliasent.examples;

import java.util.function.Consumer;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasException;
import reactor.core.scheduler.Schedulers;

/** The example of setaliasent(3): dumps all names in the alias database. */
public final class ListNames {

    private ListNames() {}

    /** Returns the exit code. */
    public static int run(AliasDatabase aliases, Consumer<String> out) {
        try {
            aliases.entries()
                    .publishOn(Schedulers.boundedElastic()) // Printing blocks.
                    .doOnNext(alias -> out.accept("Name: " + alias.name()))
                    .blockLast();
            return 0;
        } catch (AliasException failure) {
            System.err.println("reading alias: " + failure.getMessage());
            return 1;
        }
    }
}
