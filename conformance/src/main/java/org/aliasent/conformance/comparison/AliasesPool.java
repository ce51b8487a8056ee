package org.aliasent.conformance.comparison;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;

/**
 * Makes the {@code Aliases} of one run. Starting their threads costs more than comparing a small file does, so those
 * that only list a file and check it are kept: they read it anew each time.
 */
public final class AliasesPool implements AutoCloseable {

    private static final int MOST_KEPT = 16;

    private record Key(Path file, Dialect dialect) {}

    private final Vertx vertx =
            Vertx.vertx(new VertxOptions().setUseDaemonThread(true).setWorkerPoolSize(2));
    private final Map<Key, Aliases> kept = new HashMap<>();

    /** The GLIBC dialect is read byte for byte, and STANDARD with its defaults. */
    Aliases.Builder builder(Path file, Dialect dialect) {
        Aliases.Builder builder = Aliases.builder().vertx(vertx).file(file).dialect(dialect);
        return dialect == Dialect.GLIBC ? builder.charset(ISO_8859_1) : builder;
    }

    /** For one listing or check, which must be over before the next call. Its lookups could be stale. */
    Aliases shared(Path file, Dialect dialect) {
        if (kept.size() >= MOST_KEPT) {
            closeKept();
        }
        return kept.computeIfAbsent(
                new Key(file, dialect), key -> builder(file, dialect).build());
    }

    private void closeKept() {
        kept.values().forEach(Aliases::close);
        kept.clear();
    }

    @Override
    public void close() {
        closeKept();
        vertx.close();
    }
}
