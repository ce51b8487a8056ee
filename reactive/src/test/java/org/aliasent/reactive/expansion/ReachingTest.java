package org.aliasent.reactive.expansion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class ReachingTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases over(String text, UnaryOperator<Aliases.Builder> settings) {
        return box.keep(settings.apply(Aliases.builder()
                        .content("text", text.getBytes(UTF_8))
                        .localDomains("here")
                        .recipientDelimiters("+-"))
                .build());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            directly or not, in file order | top: mid; other: x; mid: ANN      | ann         | top mid
            whole members only             | a: joanna, ann.lee, ann@far       | ann         | ''
            an address, however written    | a: Ann <ann@FAR>; b: ann          | ann@far     | a
            through a domain and extension | a: ann+x@here; b: \\ann           | ann@here    | a b
            an alias that forwards         | a: ann; ann: ann@far              | ann         | ''
            an alias that keeps a copy     | a: ann; ann: ann, ann@far         | ann         | a ann
            a shadowed duplicate           | a: x; a: ann                      | ann         | ''
            a black hole                   | a: ann, :blackhole:               | ann         | ''
            where a loop is entered        | a: b; b: a; c: a; d: b            | a           | a c
            a file                         | a: b; b: /var/mail/x              | /var/mail/x | a b
            """)
    void finds(String rule, String file, String recipient, String expected) {
        assertThat(String.join(
                        " ",
                        all(over(file.replace("; ", "\n"), same -> same)
                                .reaching(recipient)
                                .map(AliasEnt::name))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithExpandOnRandomDatabasesAndSoDoesExpandAll(boolean withAService) {
        Random random = new Random(1);
        int hits = 0;
        for (int round = 0; round < 200; round++) {
            String text = randomFile(random);
            try (Aliases service = Aliases.text(randomFile(random));
                    Aliases aliases = over(
                            text,
                            builder ->
                                    withAService ? builder.services("files x").service("x", service) : builder)) {
                List<AliasEnt> found = all(aliases.entries()
                        .concatMap(entry -> aliases.byName(entry.name()))
                        .distinct());
                Map<AliasEnt, List<String>> expansions = found.stream()
                        .collect(Collectors.toMap(entry -> entry, entry -> values(aliases.expand(entry.name()))));
                for (String recipient : List.of("n0", "n1", "n2", "n7", "n1@far")) {
                    List<AliasEnt> expected = found.stream()
                            .filter(entry -> expansions.get(entry).contains(recipient))
                            .toList();
                    assertThat(all(aliases.reaching(recipient)))
                            .as("%s in%n%s", recipient, text)
                            .isEqualTo(expected);
                    hits += expected.size();
                }
                assertThat(values(aliases.expandAll(
                                found.stream().map(AliasEnt::name).toList())))
                        .as(text)
                        .isEqualTo(found.stream()
                                .flatMap(entry -> expansions.get(entry).stream())
                                .distinct()
                                .toList());
            }
        }
        assertThat(hits).isGreaterThan(500);
    }

    private static List<String> values(Flux<Destination> destinations) {
        return all(destinations.map(destination -> destination.value().toLowerCase(Locale.ROOT)));
    }

    private static String randomFile(Random random) {
        Function<List<String>, String> pick =
                forms -> forms.get(random.nextInt(forms.size())).replace("#", "" + random.nextInt(8));
        List<String> names = List.of("n#", "n#", "n#", "N#", "n#@here", "n#+x");
        List<String> members =
                List.of("n#", "n#", "n#", "N#", "\\n#", "n#@here", "n#+x", "n#-y@here", "n#@far", ":unknown:");
        return lines(
                random.nextInt(1, 9),
                line -> pick.apply(names) + ": "
                        + Stream.generate(() -> pick.apply(members))
                                .limit(random.nextInt(1, 4))
                                .collect(Collectors.joining(", ")));
    }

    @Test
    void aChainAndAWideAliasAsLargeAsTheFileAreFollowedOnce() {
        Aliases aliases = over(
                lines(100_000, number -> "n" + number + ": wide, n" + (number + 1)) + "wide: "
                        + lines(100_000, number -> " u" + number + ","),
                same -> same);

        assertThat(aliases.reaching("n100000").count().block(Sandbox.PATIENCE)).isEqualTo(100_000);
    }

    @Test
    @Tag("thorough")
    void loopsThatWouldTakeQuadraticTimeAreRefused() {
        Aliases aliases = over(
                "hub:" + lines(5000, number -> " n" + number + ",") + lines(5000, number -> "n" + number + ": hub"),
                same -> same);

        StepVerifier.create(aliases.reaching("hub")).verifyError(AliasLimitException.class);
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, files", "GLIBC, files", "GLIBC, files files"})
    void anUnreadableIncludeIsAnErrorSinceTheRecipientMayBeInIt(Dialect dialect, String services) {
        box.write("a: ann\nb: :include:/missing\n");

        StepVerifier.create(box.build(builder -> builder.dialect(dialect).services(services))
                        .reaching("ann"))
                .verifyErrorMessage("alias \"b\" cannot include /missing: no such file"
                        + (dialect == Dialect.STANDARD
                                ? "; to go on without it, use Aliases.Builder.allowMissingIncludes"
                                : ""));
    }

    @Test
    void aUsersListingIsNeverDrivenByAThreadThatLoadsFiles() {
        Set<String> threads = ConcurrentHashMap.newKeySet();
        Flux<AliasEnt> listing = Flux.range(0, 1000)
                .map(number -> entry("n" + number, "x"))
                .doOnNext(entry -> threads.add(Thread.currentThread().getName()));
        Aliases aliases = over(
                "a: ann\n",
                builder -> builder.services("files x").service("x", new OwnDatabase(name -> Mono.empty(), listing)));

        assertThat(all(aliases.reaching("ann"))).hasSize(1);
        assertThat(threads).isNotEmpty().noneMatch(name -> name.startsWith("aliasent-worker"));
    }
}
