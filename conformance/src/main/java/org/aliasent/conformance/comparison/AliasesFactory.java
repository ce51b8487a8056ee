package org.aliasent.conformance.comparison;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.nio.file.Path;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;

/** Makes the {@code Aliases} of one run, all on one Vert.x. */
public final class AliasesFactory implements AutoCloseable {

    private final Vertx vertx =
            Vertx.vertx(new VertxOptions().setUseDaemonThread(true).setWorkerPoolSize(2));

    /** The GLIBC dialect is read byte for byte, and STANDARD with its defaults. */
    Aliases.Builder builder(Path file, Dialect dialect) {
        Aliases.Builder builder = Aliases.builder().vertx(vertx).file(file).dialect(dialect);
        return dialect == Dialect.GLIBC ? builder.charset(ISO_8859_1) : builder;
    }

    @Override
    public void close() {
        vertx.close();
    }
}
