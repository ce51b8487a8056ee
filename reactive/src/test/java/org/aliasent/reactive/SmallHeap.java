package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.aliasent.AliasLimitException;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.SignalType;

/** Runs one operation in a JVM of its own, and prints what came of it. usage: SmallHeap list|lookup|fill FILE */
final class SmallHeap {

    private SmallHeap() {}

    static String run(String heap, String operation, Path file) throws Exception {
        Process process = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-Xmx" + heap,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        operation,
                        file.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS))
                    .as("it ends by itself")
                    .isTrue();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }

    public static void main(String[] args) {
        if (args[0].equals("fill")) {
            lookUpWhileTheHeapFills(Path.of(args[1]));
            return;
        }
        // Never closed: its threads must not keep the JVM alive.
        Aliases aliases = Aliases.file(Path.of(args[1]));
        try {
            System.out.println(
                    args[0].equals("list")
                            ? aliases.entries().count().block()
                            : aliases.byName("a").block().members().size());
        } catch (AliasLimitException refused) {
            System.out.println("limit: " + refused.getMessage());
        }
    }

    /** Each round takes all of the heap during a load, and gives it back. Then the load must end, and the next be right. */
    private static void lookUpWhileTheHeapFills(Path file) {
        Aliases aliases =
                Aliases.builder().file(file).maxStaleness(Duration.ZERO).build();
        int count = aliases.status().block().aliases();
        Logger.getLogger("").setLevel(Level.OFF);
        int failed = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 10); round++) {
            assertThat(file.toFile().setLastModified(round * 1000L)).isTrue();
            CountDownLatch ended = new CountDownLatch(1);
            AtomicBoolean answered = new AtomicBoolean();
            Object[] ballast = fill(new Object[1], 1 << 19);
            try {
                aliases.status().subscribe(new BaseSubscriber<>() {
                    @Override
                    protected void hookOnNext(Aliases.Status status) {
                        answered.set(true);
                    }

                    @Override
                    protected void hookOnError(Throwable failure) {}

                    @Override
                    protected void hookFinally(SignalType signal) {
                        ended.countDown();
                    }
                });
            } catch (OutOfMemoryError atSubscription) {
                ended.countDown();
            }
            for (int again = 0; again < 3; again++) {
                ballast = fill(ballast, 8);
            }
            ballast[0] = null;
            await().until(() -> ended.getCount() == 0);
            failed += answered.get() ? 0 : 1;
            assertThat(aliases.status().block(Duration.ofSeconds(10)).aliases()).isEqualTo(count);
        }
        System.out.println(failed > 0 ? "recovered" : "no call met the full heap");
    }

    /** Takes the heap in ever smaller pieces, down to that size. */
    private static Object[] fill(Object[] chain, int smallest) {
        Object[] head = chain;
        for (int size = 1 << 20; size >= smallest; size /= 8) {
            try {
                while (true) {
                    head = new Object[] {head, new byte[size]};
                }
            } catch (OutOfMemoryError full) {
                // On to the next size.
            }
        }
        return head;
    }
}
