package org.aliasent.cli;

import java.nio.file.Path;
import org.aliasent.cli.io.FilePaths;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;

/** Loads the library on another core while picocli reads the arguments. Each takes about a third of a short run. */
final class Preloader implements Runnable {

    private final boolean lints;
    private final Thread thread = new Thread(this, "aliasent-preloader");

    /** With {@code lints}, it loads the linter in place of the lookups. */
    Preloader(boolean lints) {
        this.lints = lints;
    }

    void start() {
        thread.start();
    }

    /** Call it before using the library: two threads that initialize the same classes can deadlock. */
    void await() {
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Errors are dropped, since no command depends on these answers, and each reports the faults that it meets. */
    @Override
    public void run() {
        // Windows has no such file, and the library would log that as an outage.
        try (Aliases empty = FilePaths.WINDOWS ? Aliases.text("") : Aliases.file(Path.of("/dev/null"))) {
            Flux.from(lints ? empty.diagnostics() : empty.byName("a"))
                    .onErrorComplete()
                    .blockLast();
        }
    }
}
