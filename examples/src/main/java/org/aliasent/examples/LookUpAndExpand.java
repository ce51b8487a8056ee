package org.aliasent.examples;

import java.nio.file.Path;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Prints an alias as it is written, and where its mail ends up. usage: LookUpAndExpand ALIASES NAME */
public final class LookUpAndExpand {

    private LookUpAndExpand() {}

    public static void main(String[] args) {
        String name = args[1];
        try (Aliases aliases = Aliases.file(Path.of(args[0]))) {
            // Empty means "no such alias". A file that cannot be read is an error instead.
            Mono<String> written = aliases.byName(name)
                    .map(alias -> alias.name() + ": " + String.join(", ", alias.members()))
                    .defaultIfEmpty(name + " is no alias");

            // This follows the members that are aliases themselves. A name with no alias is a local user.
            Flux<String> destinations = aliases.expand(name).map(to -> "-> " + to.kind() + " " + to.value());

            // Nothing has been read yet. A service would subscribe here, and never block.
            written.concatWith(destinations).doOnNext(System.out::println).blockLast();
        }
    }
}
