package consumer;

import static consumer.Main.expect;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.streams.WriteStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;

/** Checks that each of the {@link VertxRecipes} does what the manual says. */
public final class VertxMain {

    private static final List<String> NAMES = IntStream.range(0, 20_000)
            .mapToObj(number -> number == 0 ? "postmaster" : "alias-" + number)
            .toList();

    private VertxMain() {}

    public static void main(String[] args) throws Exception {
        Path file = Files.write(
                Path.of("target/many"),
                NAMES.stream().map(name -> name + ": ann").toList());
        Path empty = Files.writeString(Path.of("target/empty"), "# nobody yet\n");
        Vertx vertx = Vertx.vertx();
        try (Aliases many = Aliases.file(vertx, file);
                Aliases none = Aliases.file(vertx, empty);
                Aliases missing = Aliases.file(vertx, Path.of("target/missing"))) {
            VertxRecipes recipes = new VertxRecipes(vertx, many);
            boolean virtualThreads = Runtime.version().feature() >= 21;
            // First, so that the verticle has to wait for the index.
            if (virtualThreads) {
                expect(true, vertx.deploymentIDs().isEmpty());
                result(recipes.deploy());
                expect(
                        "nobody is postmaster",
                        failure(new VertxRecipes(vertx, none).deploy()).getMessage());
            }
            looksUp(recipes);
            expect(
                    AliasUnavailableException.class,
                    failure(new VertxRecipes(vertx, missing).lookUp("root")).getClass());
            writesEveryName(recipes);
            readsACursorToItsEnd(recipes);
            waitsForEachWrite(recipes);
            MailRecipes.check();
            System.out.println(virtualThreads ? "ok with virtual threads" : "ok");
        } finally {
            result(vertx.close());
        }
    }

    private static void looksUp(VertxRecipes recipes) {
        Context context = recipes.vertx().getOrCreateContext();
        Promise<Context> answeredOn = Promise.promise();
        context.runOnContext(
                start -> recipes.lookUp("alias-7").onSuccess(entry -> answeredOn.complete(Vertx.currentContext())));
        expect(context, result(answeredOn.future()));
        expect(List.of("ann"), result(recipes.lookUp("alias-7")).members());
        expect(true, result(recipes.lookUp("ann")) == null);
    }

    private static void writesEveryName(VertxRecipes recipes) throws IOException {
        AsyncFile out = result(recipes.vertx().fileSystem().open("target/names", new OpenOptions()));
        result(recipes.writeNames(out).compose(written -> out.end()));
        expect(NAMES, Files.readAllLines(Path.of("target/names")));
    }

    private static void readsACursorToItsEnd(VertxRecipes recipes) {
        List<String> read = new ArrayList<>();
        Promise<Void> end = Promise.promise();
        recipes.readOn(recipes.aliases().cursor(), entry -> read.add(entry.name()), end);
        result(end.future());
        expect(NAMES, read);
    }

    private static void waitsForEachWrite(VertxRecipes recipes) throws InterruptedException {
        BlockingQueue<Promise<Void>> writes = new LinkedBlockingQueue<>();
        Future<Void> written = recipes.writeNames(stalled(writes));

        Promise<Void> first = writes.take();
        expect(true, writes.poll(300, TimeUnit.MILLISECONDS) == null);
        first.complete();
        writes.take().fail("the reader has gone");

        expect("the reader has gone", failure(written).getMessage());
    }

    /** A stream whose writes end when they are told to. A proxy, since the interface differs in Vert.x 4.5 and 5. */
    @SuppressWarnings("unchecked")
    private static WriteStream<Buffer> stalled(BlockingQueue<Promise<Void>> writes) {
        return (WriteStream<Buffer>) Proxy.newProxyInstance(
                WriteStream.class.getClassLoader(), new Class<?>[] {WriteStream.class}, (stream, method, arguments) -> {
                    Promise<Void> write = Promise.promise();
                    writes.add(write);
                    return write.future();
                });
    }

    private static <T> T result(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private static Throwable failure(Future<?> future) {
        return result(future.transform(outcome -> Future.succeededFuture(outcome.cause())));
    }
}
