package consumer;

import io.vertx.core.Vertx;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.aliasent.AliasChange;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Mono;

/** Uses each part of the library once, and then lets its JVM end by itself. */
public final class Main {

    private Main() {}

    public static void main(String[] args) throws Exception {
        Path file = Files.writeString(
                Path.of("target/aliases"), "root: ops\nops: ann\n" + "# filler\n".repeat(50_000) + "x : y\n");

        // Never closed. "nolist" is a native module that only looks up, so this calls JNA too.
        Aliases owning = Aliases.builder().file(file).services("nolist files").build();
        expect(3L, owning.entries().count().block());
        expect(
                List.of(new Destination.LocalUser("ann")),
                owning.expand("root").collectList().block());
        expect("trailing-blank", owning.diagnostics().blockFirst().kind());

        Vertx vertx = Vertx.vertx();
        try (Aliases aliases = Aliases.file(vertx, file)) {
            CompletableFuture<Boolean> onContext = new CompletableFuture<>();
            vertx.runOnContext(start ->
                    aliases.byName("ROOT").subscribe(entry -> onContext.complete(Vertx.currentContext() != null)));
            expect(true, onContext.get());
            expect("root", aliases.cursor().next().block().name());

            CompletableFuture<AliasChange> change = aliases.changes().next().toFuture();
            Files.writeString(file, "root: ops\nops: ann\n");
            expect("x", change.get().name());

            vertx.close().toCompletionStage().toCompletableFuture().get();
            expect(
                    -1L,
                    aliases.entries()
                            .count()
                            .onErrorResume(AliasUnavailableException.class, closed -> Mono.just(-1L))
                            .block());
        }
        System.out.println("ok in module " + Aliases.class.getModule().getName());
    }

    static void expect(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + " but got " + actual);
        }
    }
}
