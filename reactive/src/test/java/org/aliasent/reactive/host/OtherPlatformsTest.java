package org.aliasent.reactive.host;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** Asks every kind of question in a JVM whose system, locale or class path is not that of the tests. */
class OtherPlatformsTest {

    /** It has a warning, since logging one takes a way of its own. */
    private static final String FILE = "a: b\nno colon\n";

    private static final String WITHOUT_A_LISTING = """
            byName 1
            expand 1
            expand at hand 1
            explain 1
            reaching 1
            diagnostics 1
            status 1
            changes 1
            entries of content 1
            cursor of content 1
            """;
    private static final String ALL_ANSWERS = WITHOUT_A_LISTING + "entries 1\ncursor 1\n";

    @TempDir
    Path folder;

    private ProcessBuilder questions(String classPath, String... options) {
        return ChildJvm.of(classPath, List.of(options), Questions.class, folder.toString());
    }

    @Test
    void onMacOsNothingIsLogged() throws Exception {
        Files.writeString(folder.resolve("aliases"), FILE);

        assertThat(ChildJvm.outputOf(questions(ChildJvm.classPath(), "-Dos.name=Mac OS X")))
                .isEqualTo(ALL_ANSWERS);
    }

    @ParameterizedTest
    @CsvSource({"C, m%C3%BCller", "C.UTF-8, m%FCller"})
    void aPathThatTheLocaleCannotSpellIsRead(String locale, String name) throws Exception {
        assumeTrue(
                !locale.equals("C") || US_ASCII.newEncoder().canEncode(ChildJvm.classPath()),
                "a JVM in the C locale needs a class path in ASCII");
        Files.writeString(Path.of(URI.create(folder.toUri() + name)), FILE);
        ProcessBuilder jvm = questions(ChildJvm.classPath());
        jvm.environment().put("LC_ALL", locale);

        assertThat(ChildJvm.outputOf(jvm)).isEqualTo(ALL_ANSWERS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(vertx|netty)-.*", "vertx-.*", "netty-.*"})
    void withoutVertxOnlyTheListingOfAFileFails(String excluded) throws Exception {
        Files.writeString(folder.resolve("aliases"), FILE);
        String advice =
                "listing a file needs Vert.x and its Netty; add io.vertx:vertx-core, 4.5.1 or later, to your dependencies\n";

        assertThat(ChildJvm.outputOf(questions(ChildJvm.classPathWithout(excluded))))
                .isEqualTo(WITHOUT_A_LISTING + "entries " + advice + "cursor " + advice);
    }

    /** Prints how many items each question gives for the one file in a folder. */
    static final class Questions {

        private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

        public static void main(String[] args) throws IOException {
            LIBRARY.setUseParentHandlers(false);
            try (Stream<Path> files = Files.list(Path.of(args[0]));
                    Aliases file = Aliases.file(files.findFirst().orElseThrow());
                    Aliases content = Aliases.text(FILE)) {
                ask("byName", file.byName("a"));
                ask("expand", content.expand("a"));
                ask("expand at hand", file.expand("a"));
                ask("explain", file.explain("a"));
                ask("reaching", file.reaching("b"));
                ask("diagnostics", file.diagnostics());
                ask("status", file.status());
                ask("changes", file.entriesThenChanges().take(1));
                ask("entries of content", content.entries());
                ask("cursor of content", content.cursor().next());
                ask("entries", file.entries());
                ask("cursor", file.cursor().next());
            }
        }

        private static void ask(String question, Publisher<?> answer) {
            try {
                System.out.println(question + " " + Flux.from(answer).count().block(Duration.ofSeconds(20)));
            } catch (AliasException failure) {
                System.out.println(question + " " + failure.getMessage());
            }
        }
    }
}
