package org.aliasent.examples;

import java.nio.file.Path;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Takes one entry at a time, as C does, and goes back to the start. usage: ReadWithACursor ALIASES */
public final class ReadWithACursor {

    private ReadWithACursor() {}

    public static void main(String[] args) {
        try (Aliases aliases = Aliases.file(Path.of(args[0]))) {
            // usingWhen closes the cursor, which is endaliasent, after an error or a cancel too.
            Flux.usingWhen(Mono.fromSupplier(aliases::cursor), ReadWithACursor::twoAndTheFirstAgain, AliasCursor::close)
                    .doOnNext(alias -> System.out.println(alias.name()))
                    .blockLast();
        }
    }

    /** next() is getaliasent, and is empty at the end. rewind() is setaliasent. Each acts when it is subscribed to. */
    private static Flux<AliasEnt> twoAndTheFirstAgain(AliasCursor cursor) {
        return Flux.concat(cursor.next(), cursor.next(), cursor.rewind().then(cursor.next()));
    }
}
