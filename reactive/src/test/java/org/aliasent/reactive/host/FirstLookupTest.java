package org.aliasent.reactive.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.SmallHeap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test has a new JVM, in which the library has not met Vert.x yet. */
class FirstLookupTest {

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("aliases"), "a: b, c\n");
    }

    @Test
    void loadsNothingOfNettyAndOnlyAFewInterfacesOfVertx() throws Exception {
        Path log = folder.resolve("classes");

        assertThat(SmallHeap.run(SmallHeap.class, "-Xlog:class+load:file=" + log + ":none", "64m", "lookup", file))
                .isEqualTo("2\n");
        assertThat(Files.readAllLines(log))
                .anyMatch(loaded -> loaded.startsWith(Aliases.class.getName()))
                .filteredOn(loaded -> loaded.startsWith("io.vertx.") || loaded.startsWith("io.netty."))
                .allMatch(loaded -> loaded.startsWith("io.vertx."))
                .hasSizeLessThan(5);
    }

    @Test
    void findsAContextThatALaterVertxPutsOnAPlainThread() throws Exception {
        assertThat(SmallHeap.run(LaterVertx.class, "-XX:+UseSerialGC", "64m", "lookup", file))
                .endsWith("on its context: true\n");
    }

    @Test
    void findsAContextWhenNoThreadIsNamedAfterVertx() throws Exception {
        assertThat(SmallHeap.run(RenamedThreads.class, "-XX:+UseSerialGC", "64m", "lookup", file))
                .endsWith("on its context: true\n");
    }

    private static void lookUp(String file, Context expected, CompletableFuture<Boolean> onContext) {
        Aliases.file(Path.of(file))
                .byName("a")
                .subscribe(entry -> onContext.complete(expected.equals(Vertx.currentContext())));
    }

    static final class RenamedThreads {
        public static void main(String[] args) throws Exception {
            Vertx vertx = Vertx.vertx();
            Context context = vertx.getOrCreateContext();
            CompletableFuture<Boolean> onContext = new CompletableFuture<>();

            context.runOnContext(started -> {
                Thread.getAllStackTraces().keySet().forEach(thread -> thread.setName("application"));
                lookUp(args[1], context, onContext);
            });

            System.out.println("on its context: " + onContext.get());
            vertx.close();
        }
    }

    static final class LaterVertx {
        public static void main(String[] args) throws Exception {
            Aliases.file(Path.of(args[1])).byName("a").block();
            Vertx vertx = Vertx.vertx();
            Context context = vertx.getOrCreateContext();
            CompletableFuture<Boolean> onContext = new CompletableFuture<>();
            Runnable lookUp = () -> lookUp(args[1], context, onContext);

            // A framework may do this on its own threads. The interface is in another package in Vert.x 4.5.
            context.getClass().getMethod("dispatch", Runnable.class).invoke(context, lookUp);

            System.out.println("on its context: " + onContext.get());
            vertx.close();
        }
    }
}
