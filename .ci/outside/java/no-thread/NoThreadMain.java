import io.vertx.core.impl.VertxThread;
import io.vertx.core.spi.VertxThreadFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.Aliases;

/** Vert.x cannot start the thread for its first file call. In Vert.x 4 that context then answers no more such calls. */
public final class NoThreadMain implements VertxThreadFactory {

    private static final AtomicBoolean REFUSED = new AtomicBoolean();

    @Override
    public VertxThread newVertxThread(Runnable task, String name, boolean worker, long limit, TimeUnit unit) {
        if (name.contains("internal-blocking") && !REFUSED.getAndSet(true)) {
            throw new OutOfMemoryError("unable to create native thread");
        }
        return new VertxThread(task, name, worker, limit, unit);
    }

    public static void main(String[] args) throws Exception {
        try (Aliases aliases = Aliases.file(Files.writeString(Path.of("target/one.aliases"), "a: b\n"))) {
            long first = aliases.entries()
                    .count()
                    .onErrorReturn(AliasUnavailableException.class, -1L)
                    .block();
            System.out.print(first + " " + aliases.entries().count().block());
        }
        for (int waits = 0; waits < 500 && !threadsOfVertx().isEmpty(); waits++) {
            Thread.sleep(20);
        }
        System.out.println(" " + threadsOfVertx());
    }

    private static List<String> threadsOfVertx() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("vert"))
                .toList();
    }
}
