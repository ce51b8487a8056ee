package org.aliasent.examples;

import java.nio.file.Path;
import java.time.Duration;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Mono;

/** A slow subscriber sets the pace of a listing, and ends it early. usage: Backpressure ALIASES */
public final class Backpressure {

    private Backpressure() {}

    public static void main(String[] args) {
        try (Aliases aliases = Aliases.file(Path.of(args[0]))) {
            // However large the file is, it is read only a little ahead of what was asked for.
            aliases.entries()
                    .doOnRequest(count -> System.out.println("asked for " + count))
                    .doOnCancel(() -> System.out.println("cancelled, which closes the file"))
                    .concatMap(alias -> storeSlowly(alias.name()), 0) // No prefetch: one entry at a time.
                    .doOnNext(name -> System.out.println("stored " + name))
                    .take(2)
                    .blockLast();
        }
    }

    private static Mono<String> storeSlowly(String name) {
        return Mono.just(name).delayElement(Duration.ofMillis(100));
    }
}
