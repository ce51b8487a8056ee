package consumer;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Mono;

/** Stops verticles, and a Vert.x of our own, that have listings in flight, on whichever Vert.x is there. */
public final class UndeployMain {

    private UndeployMain() {}

    public static void main(String[] args) throws Exception {
        Path small = Files.writeString(Path.of("target/small"), "a: b\n");
        Path large = Files.writeString(Path.of("target/large"), "a: b\n" + "# filler\n".repeat(40_000));
        Vertx shared = Vertx.vertx();
        for (int round = 0; round < 1000; round++) {
            boolean byClosingVertx = round % 25 == 0;
            Vertx vertx = byClosingVertx ? Vertx.vertx() : shared;
            try (Aliases aliases = Aliases.file(vertx, round % 10 == 0 ? large : small)) {
                Lister lister = new Lister(aliases);
                ThreadingModel model = round % 30 == 0 ? ThreadingModel.WORKER : ThreadingModel.EVENT_LOOP;
                String id = result(vertx.deployVerticle(lister, new DeploymentOptions().setThreadingModel(model)));
                Main.expect(true, lister.listed.tryAcquire(round % 23, 30, TimeUnit.SECONDS));
                result(byClosingVertx ? vertx.close() : vertx.undeploy(id));
                Main.expect(1L, lister.listedInStop);
                Main.expect(false, isOpen(large));
            }
        }
        result(shared.close());
        ourOwnVertxLeavesNothing(large);
        System.out.println("ok");
    }

    private static void ourOwnVertxLeavesNothing(Path large) throws IOException {
        Aliases aliases = Aliases.builder()
                .file(large)
                .serviceTimeout(Duration.ofSeconds(20))
                .build();
        aliases.entries().blockLast(Duration.ofSeconds(10));
        aliases.cursor().next().block();
        aliases.closeGracefully().block();
        Main.expect(false, isOpen(large));
        Main.expect(
                List.of(),
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.matches("vert.*|aliasent-(?!shutdown).*"))
                        .toList());
    }

    private static boolean isOpen(Path file) throws IOException {
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            if (descriptor.getCanonicalFile().equals(file.toRealPath().toFile())) {
                return true;
            }
        }
        return false;
    }

    private static <T> T result(Future<T> future) throws Exception {
        return future.toCompletionStage().toCompletableFuture().get(30, TimeUnit.SECONDS);
    }

    private static final class Lister extends AbstractVerticle {
        final Semaphore listed = new Semaphore(0);
        volatile long listedInStop;
        private final Aliases aliases;

        Lister(Aliases aliases) {
            this.aliases = aliases;
        }

        @Override
        public void start() {
            for (int listing = 0; listing < 16; listing++) {
                aliases.entries()
                        .doOnComplete(listed::release)
                        .repeat()
                        .onErrorResume(AliasUnavailableException.class, undeployed -> Mono.empty())
                        .subscribe();
            }
        }

        @Override
        public void stop(Promise<Void> stopped) {
            aliases.entries()
                    .count()
                    .doOnNext(count -> listedInStop = count)
                    .subscribe(count -> stopped.complete(), stopped::fail);
        }
    }
}
