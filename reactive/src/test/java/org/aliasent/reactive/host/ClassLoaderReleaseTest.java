package org.aliasent.reactive.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A web container drops an application's class loader, which may hold the library or only use it. */
@ExtendWith(FaultyDisk.class)
class ClassLoaderReleaseTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** Like Tomcat's, it loads nothing once it is stopped, not even a class of the JDK. */
    private static final class WebLoader extends URLClassLoader {
        final Queue<String> refused = new ConcurrentLinkedQueue<>();
        volatile boolean stopped;

        WebLoader(List<String> paths) throws Exception {
            super(urls(paths), ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (stopped) {
                refused.add(name);
                throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
        }
    }

    private static URL[] urls(List<String> paths) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String path : paths) {
            urls.add(Path.of(path).toUri().toURL());
        }
        return urls.toArray(URL[]::new);
    }

    public static final class ListsAndCloses implements Consumer<Path> {
        @Override
        public void accept(Path file) {
            try (Aliases aliases = Aliases.file(file)) {
                aliases.byName("alias-1").block();
                aliases.entries().blockLast();
            }
        }
    }

    public static final class LooksUpAndCloses implements Consumer<Path> {
        @Override
        public void accept(Path file) {
            try (Aliases aliases = Aliases.file(file)) {
                aliases.byName("alias-1").block();
            }
        }
    }

    public static final class ListsAndClosesGracefully implements Consumer<Path> {
        @Override
        public void accept(Path file) {
            Aliases aliases = Aliases.file(file);
            aliases.byName("alias-1").block();
            aliases.entries().blockLast();
            aliases.closeGracefully().block();
        }
    }

    @Test
    @Tag("thorough")
    void theLastCloseEndsEveryThreadThoughNoClassCanBeLoadedAfterIt() throws Exception {
        assertEveryThreadEndsAfter(LooksUpAndCloses.class);
    }

    @Test
    @Tag("thorough")
    void soDoesClosingGracefullyWhileOurVertxRuns() throws Exception {
        assertEveryThreadEndsAfter(ListsAndClosesGracefully.class);
    }

    @SuppressWarnings("unchecked")
    private void assertEveryThreadEndsAfter(Class<? extends Consumer<Path>> application) throws Exception {
        box.write(Sandbox.numbered(20_000));
        box.awaitNoThreadOfOurs();
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

        try (WebLoader loader =
                new WebLoader(List.of(System.getProperty("java.class.path").split(File.pathSeparator)))) {
            ((Consumer<Path>) loader.loadClass(application.getName())
                            .getConstructor()
                            .newInstance())
                    .accept(box.file);
            loader.stopped = true;

            await().pollInSameThread()
                    .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                            .as("with these classes refused: %s", loader.refused)
                            .isSubsetOf(threadsBefore));
            assertThat(loader.refused).isEmpty();
        }
    }

    @Test
    void theLastCloseDoesNotWaitForThreadsToGoIdle() {
        box.write(Sandbox.numbered(10));
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

        // Idle, they would stay for two seconds each time. A round that a busy machine stretched is made again.
        await().pollInSameThread().untilAsserted(() -> {
            long start = System.nanoTime();
            new ListsAndCloses().accept(box.file);

            await().pollInSameThread()
                    .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                            .filteredOn(thread -> !thread.getName().startsWith("globalEventExecutor"))
                            .isSubsetOf(threadsBefore));
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofMillis(1800));
        });
    }

    public static final class Watches implements Consumer<Aliases> {
        @Override
        public void accept(Aliases aliases) {
            aliases.entries().blockLast();
            aliases.changes().subscribe();
        }
    }

    @Test
    void theApplicationThatStartedOurThreadsIsLetGoWhileTheyAreInUse() throws Exception {
        box.awaitNoThreadOfOurs();
        box.write("root: ann\n");
        Aliases shared = box.keep(Aliases.builder()
                .file(box.file)
                .maxStaleness(Duration.ofMillis(40))
                .build());

        Reference<ClassLoader> application = useFromAnApplication(shared);

        await().untilAsserted(() -> {
            System.gc();
            assertThat(application.get()).isNull();
        });
        assertThat(Thread.getAllStackTraces().keySet())
                .anyMatch(thread -> thread.getName().startsWith("aliasent-timer"));
    }

    @SuppressWarnings("unchecked")
    private static Reference<ClassLoader> useFromAnApplication(Aliases shared) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(urls(List.of("target/test-classes"))) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                return name.equals(Watches.class.getName()) ? findClass(name) : super.loadClass(name, resolve);
            }
        }) {
            ((Consumer<Aliases>) loader.loadClass(Watches.class.getName())
                            .getConstructor()
                            .newInstance())
                    .accept(shared);
            return new WeakReference<>(loader);
        }
    }
}
