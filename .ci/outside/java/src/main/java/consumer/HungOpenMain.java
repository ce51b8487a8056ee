package consumer;

import io.vertx.core.Vertx;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;

/** One open hangs in a borrowed Vert.x while the file answers others. Each version queues its file calls differently. */
public final class HungOpenMain {

    private HungOpenMain() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "hung");
        Path file = Files.writeString(folder.resolve("aliases"), "a: b\n");
        Path fifo = folder.resolve("fifo");
        new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor();
        Vertx vertx = Vertx.vertx();
        // Loads the classes, which could take longer than the short timeout below.
        try (Aliases patient = Aliases.file(vertx, file)) {
            patient.entries().blockLast();
        }
        try (Aliases aliases = Aliases.builder()
                .vertx(vertx)
                .file(file)
                .serviceTimeout(Duration.ofMillis(500))
                .build()) {
            aliases.entries().blockLast();
            CompletableFuture<Object> outcome = new CompletableFuture<>();
            CompletableFuture<Void> swapped = new CompletableFuture<>();
            // The event loop is held between the library's stat and its open, which so meets a FIFO.
            vertx.runOnContext(start -> {
                aliases.entries().subscribe(outcome::complete, outcome::complete);
                swapped.join();
            });
            Thread.sleep(100);
            Files.move(Files.createLink(folder.resolve("next"), fifo), file, StandardCopyOption.ATOMIC_MOVE);
            swapped.complete(null);
            Thread.sleep(100);
            Files.move(Files.writeString(folder.resolve("next"), "a: b\n"), file, StandardCopyOption.ATOMIC_MOVE);

            Object end =
                    outcome.completeOnTimeout("no signal", 10, TimeUnit.SECONDS).join();
            // On a slow machine the open may come too late to hang, and then the entry is right.
            System.out.println(end instanceof AliasException || end instanceof AliasEnt ? "ok" : end);
        } finally {
            new RandomAccessFile(fifo.toFile(), "rw").close();
            vertx.close();
        }
    }
}
