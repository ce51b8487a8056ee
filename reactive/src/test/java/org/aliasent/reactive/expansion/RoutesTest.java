package org.aliasent.reactive.expansion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.Route;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** Holds explain, deliveryChangesTo and reachingThrough to expand. */
class RoutesTest {

    private static final String[] NAMES = {"a", "b", "c", "d", "e", "a+x", "b@here", "default"};
    private static final String[] OTHERS = {
        "A",
        "ann",
        "Ann",
        "\\a",
        "a+y",
        "b+x@here",
        "c@HERE",
        "jo@x",
        "Jo@x",
        "JO <jo@X>",
        "/f",
        "|c",
        "(nobody)",
        ":unknown:",
        ":blackhole:",
        ":fail: no"
    };

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private static Aliases aliases(List<String> lines, boolean underASwitch) {
        return aliases(lines, underASwitch, true);
    }

    /** Every name is an account, so that each difference between two expansions counts. */
    private static Aliases aliases(List<String> lines, boolean underASwitch, boolean withCatchAll) {
        Aliases.Builder builder = Aliases.builder()
                .content("text", String.join("\n", lines).getBytes(UTF_8))
                .localDomains("here")
                .recipientDelimiters("+")
                .accounts(List.of(NAMES))
                .catchAll(withCatchAll ? "default" : "unused");
        return (underASwitch ? builder.services("files x").service("x", Aliases.text("e: far, a")) : builder).build();
    }

    private static List<String> randomLines(Random random, int count) {
        int others = random.nextInt(4) == 0 ? OTHERS.length : OTHERS.length - 3;
        int loops = random.nextInt(2);
        return Stream.generate(() -> {
                    int own = random.nextInt(NAMES.length);
                    return NAMES[own] + ": "
                            + Stream.generate(() -> random.nextBoolean()
                                            ? NAMES[random.nextInt(loops * own, NAMES.length)]
                                            : OTHERS[random.nextInt(others)])
                                    .limit(random.nextInt(1, 4))
                                    .collect(Collectors.joining(", "));
                })
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String identity(Destination to) {
        int from = to instanceof Destination.LocalUser
                ? 0
                : to instanceof Destination.Address
                        ? to.value().indexOf('@')
                        : to.value().length();
        return to.kind() + " " + to.value().substring(0, from)
                + to.value().substring(from).toLowerCase(Locale.ROOT);
    }

    private static Stream<Route> steps(Route route) {
        return Stream.concat(Stream.of(route), route.routes().stream().flatMap(RoutesTest::steps));
    }

    @Test
    void theLeavesOfARouteAreTheExpansionInItsOrderAndNoAliasIsSpelledOutTwice() {
        for (int seed = 0; seed < Share.of(300, 1000); seed++) {
            List<String> lines = randomLines(new Random(seed), 6);
            Aliases aliases = aliases(lines, seed % 4 == 0);
            for (String name : List.of("a", "B+z@here", "e", "nobody", "jo@x")) {
                List<Route> steps = steps(aliases.explain(name).block()).toList();

                assertThat(steps.stream()
                                .map(Route::destination)
                                .filter(Objects::nonNull)
                                .map(RoutesTest::identity)
                                .distinct())
                        .as("%s in %s", name, lines)
                        .containsExactlyElementsOf(all(aliases.expand(name).map(RoutesTest::identity)));
                assertThat(steps)
                        .filteredOn(step -> !step.routes().isEmpty())
                        .map(Route::alias)
                        .doesNotHaveDuplicates();
            }
        }
    }

    /** For a longer run: -Daliasent.seeds=30000. */
    @Test
    void theChangesAreTheDifferencesOfTheExpansions() {
        int moved = 0;
        int seeds = Integer.getInteger("aliasent.seeds", Share.of(1000, 4000));
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed);
            List<String> lines = randomLines(random, 7);
            List<String> edited = new ArrayList<>(lines);
            edited.remove(random.nextInt(edited.size()));
            edited.addAll(random.nextInt(edited.size()), randomLines(random, random.nextInt(3)));
            boolean withCatchAll = seed % 3 == 0;
            Aliases before = aliases(lines, seed % 8 == 0, withCatchAll);
            Aliases after = aliases(edited, seed % 16 == 0, withCatchAll);

            Set<String> expected = new HashSet<>();
            for (String name : NAMES) {
                List<String> were = deliveries(before, name, after);
                List<String> are = deliveries(after, name, before);
                are.stream().filter(to -> !were.contains(to)).forEach(to -> expected.add(name + " + " + to));
                were.stream().filter(to -> !are.contains(to)).forEach(to -> expected.add(name + " - " + to));
            }

            assertThat(summary(before, after))
                    .as("%s to %s", lines, edited)
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(all(before.deliveryChangesTo(after)))
                    .allSatisfy(change -> assertThat(change.kind())
                            .isEqualTo(
                                    !has(before, change.name())
                                            ? "added"
                                            : has(after, change.name()) ? "modified" : "removed"));
            moved += expected.isEmpty() ? 0 : 1;
        }
        assertThat(moved).isBetween(seeds / 2, seeds * 39 / 40);
    }

    private static boolean has(Aliases aliases, String name) {
        return aliases.byName(name).hasElement().block();
    }

    private static List<String> deliveries(Aliases side, String name, Aliases other) {
        return has(side, name) || has(other, name) ? all(side.expand(name).map(RoutesTest::identity)) : List.of();
    }

    @ParameterizedTest(name = "{0} to {1}, accounts {2}")
    @CsvSource(delimiter = '|', textBlock = """
            bob: bob, eve@x  | ''                        | ann | bob - address eve@x
            bob: bob, eve@x  | ''                        | bob | bob - address eve@x
            ''               | bob: eve@x                | ann | bob + address eve@x
            ''               | bob: eve@x                | BOB | bob + address eve@x, bob - user bob
            bob: eve@x       | ''                        | bob | bob + user bob, bob - address eve@x
            ''               | bob: Bob                  | ann | ''
            default: ann     | default: ann⏎bob: eve@x   | ann | bob + address eve@x, bob - user ann
            bob: ann         | bob: ann⏎bob+x: ann, eve  | ann | bob+x + user eve
            """)
    void aNameWithoutAnAliasGetsItsOwnMailIfItIsAnAccount(String old, String now, String account, String expected) {
        Function<String, Aliases> side = text -> box.keep(Aliases.builder()
                .content("text", text.replace('⏎', '\n').getBytes(UTF_8))
                .catchAll("default")
                .recipientDelimiters("+")
                .accounts(List.of(account))
                .build());

        assertThat(String.join(", ", summary(side.apply(old), side.apply(now)))).isEqualTo(expected);
    }

    @Test
    void allRoutesSpellEachAliasOutOnceAndEndWhereTheExpansionsDo() {
        for (int seed = 0; seed < Share.of(300, 1000); seed++) {
            List<String> lines = randomLines(new Random(seed), 6);
            Aliases aliases = aliases(lines, seed % 4 == 0);
            List<Route> routes = all(aliases.explainAll());
            List<String> names = all(aliases.entries().map(AliasEnt::name).distinct());

            assertThat(routes.get(0)).isEqualTo(aliases.explain(names.get(0)).block());
            assertThat(routes.stream().flatMap(RoutesTest::steps))
                    .as("%s", lines)
                    .filteredOn(step -> step.alias() != null && !step.reasons().contains("seen"))
                    .map(Route::alias)
                    .containsExactlyInAnyOrderElementsOf(names);
            assertThat(routes.stream()
                            .flatMap(RoutesTest::steps)
                            .map(Route::destination)
                            .filter(Objects::nonNull))
                    .map(RoutesTest::identity)
                    .isSubsetOf(all(aliases.expandAll(names).map(RoutesTest::identity)));
        }
    }

    @Test
    void aMemberNamesTheIncludedFileInWhichItIsWritten() {
        box.write("outer", "ann, :include:inner\nann\n");
        box.write("inner", "bob\n");
        box.write("empty", "");
        String filler = lines(20_000, number -> "n" + number + ": :include:empty");
        Aliases aliases = box.aliases(filler + lines(20_000, number -> "m" + number + ": :include:inner, x")
                + "a: ann, :unknown:, :include:outer, :include:empty, ann, b\nb: :include:inner, :fail: no, thanks\n");
        Function<Route, String> place = step -> step.text()
                + (step.includedFrom() == null ? "" : "<" + step.includedFrom().getFileName());

        assertThat(steps(aliases.explain("a").block()).map(place))
                .containsExactly(
                        "a",
                        "ann",
                        "ann<outer",
                        "bob<inner",
                        "ann<outer",
                        "ann",
                        "b",
                        "bob<inner",
                        ":fail: no, thanks");
        assertThat(all(aliases.explainAll().filter(route -> route.text().startsWith("m"))))
                .hasSize(20_000)
                .allMatch(route -> route.routes().stream().map(place).toList().equals(List.of("bob<inner", "x")));
    }

    @Test
    void aMissingIncludeStandsForItselfIfThatIsAllowed() throws IOException {
        Path file = box.write("old", "a: ann, :include:/not/here\nb: a\n");
        Path edited = box.write("new", "a: ann, :include:/nor/here\nb: a\n");
        Aliases before = box.build(builder -> builder.file(file).allowMissingIncludes());
        Destination missing = new Destination.Include("/not/here");

        assertThat(all(before.expand("b"))).containsExactly(new Destination.LocalUser("ann"), missing);
        assertThat(before.explain("a").block().routes().get(1).reasons()).containsExactly("missing");
        assertThat(all(before.reaching("ann"))).hasSize(2);
        assertThat(all(before.diagnostics().map(Diagnostic::kind))).contains("unreadable-include");
        assertThat(summary(before, box.build(builder -> builder.file(edited).allowMissingIncludes())))
                .containsExactly(
                        "a + include /nor/here",
                        "a - include /not/here",
                        "b + include /nor/here",
                        "b - include /not/here");
        StepVerifier.create(box.build(builder -> builder.file(file)).expand("b"))
                .verifyErrorSatisfies(failure -> assertThat(failure).hasMessageContaining("allowMissingIncludes"));

        Files.createDirectory(box.folder.resolve("folder"));
        Path ofFolder = box.write("other", "a: :include:folder\n");
        StepVerifier.create(box.build(builder -> builder.file(ofFolder).allowMissingIncludes())
                        .expand("a"))
                .verifyError(AliasUnavailableException.class);
        assertThatIllegalStateException()
                .isThrownBy(() -> Aliases.builder()
                        .dialect(Dialect.GLIBC)
                        .allowMissingIncludes()
                        .build());
    }

    /** Expanding each alias would take billions of steps. */
    @Test
    @Tag("thorough")
    void aLoopThatStaysIsNotWalkedForEachAliasAndALargeOneThatChangesIsRefusedByName() {
        String others = lines(30_000, number -> "n" + number + ": one");
        String lists = "two: one," + lines(30_000, number -> " v" + number + ",") + "one: two,"
                + lines(30_000, number -> " u" + number + ",");
        Aliases looping = box.keep(Aliases.text(others + lists));

        assertThat(summary(looping, box.keep(Aliases.text(others + lists + " newcomer"))))
                .hasSize(30_002)
                .allMatch(line -> line.endsWith(" + user newcomer"));
        assertThat(all(looping.reaching("one"))).hasSize(30_001);
        assertThat(all(looping.explainAll())).hasSize(30_000);

        String hub =
                lines(30_000, number -> "n" + number + ": hub") + "hub:" + lines(30_000, number -> " n" + number + ",");
        Aliases tangled = box.keep(Aliases.text(hub));
        assertThat(summary(tangled, box.keep(Aliases.text(hub + " newcomer")))).hasSize(30_001);
        StepVerifier.create(tangled.deliveryChangesTo(box.keep(Aliases.text(hub.replace(" n7,", " ann,")))))
                .verifyErrorSatisfies(failure -> assertThat(failure)
                        .isInstanceOf(AliasLimitException.class)
                        .hasMessageStartingWith("the loop of \"n0\", \"n1\", \"n2\" and "));
    }

    private static List<String> summary(Aliases before, Aliases after) {
        return all(before.deliveryChangesTo(after)
                .concatMap(change -> Flux.concat(
                        Flux.fromIterable(change.gained()).map(to -> change.name() + " + " + identity(to)),
                        Flux.fromIterable(change.lost()).map(to -> change.name() + " - " + identity(to)))));
    }

    @Test
    void orderSpellingAndCommentsMoveNoMailButAnIncludeDoes() {
        box.write("list", "carl\n");
        box.write("other", "CARL, dora\n");
        Aliases before = box.aliases("a: ann, Bob <b@x>, c\nc: :include:list\n");
        Path edited = box.write("edited", "# why\nC: :include:other\na: b@X, \"ann\" # x\n c\n");

        assertThat(summary(before, box.build(builder -> builder.file(edited))))
                .containsExactly("C + user dora", "a + user dora");
        StepVerifier.create(before.deliveryChangesTo(box.build(builder -> builder.file(box.folder.resolve("missing")))))
                .verifyError(AliasUnavailableException.class);
    }

    /** Expanding each alias would take ten billion steps. */
    @Test
    @Tag("thorough")
    void aLargeListThatEveryAliasLeadsToIsNotWalkedForEach() {
        String others = lines(100_000, number -> "n" + number + ": own" + number + ", everyone");
        String everyone = "everyone: " + lines(100_000, number -> " user" + number + ",");
        Aliases before = box.keep(Aliases.text(others + everyone));

        assertThat(summary(before, box.keep(Aliases.text(others.replace("own7,", "x,") + everyone))))
                .containsExactly("n7 + user x", "n7 - user own7");
        assertThat(summary(before, box.keep(Aliases.text(others + everyone + " newcomer"))))
                .hasSize(100_001)
                .allMatch(line -> line.endsWith(" + user newcomer"));
    }

    @ParameterizedTest(name = "{0} in {1}")
    @CsvSource(delimiter = '|', textBlock = """
            a+x@here | a: b                | a+x@here>a:1[local-domain, extension] b[no-alias]
            ann+x    | a: b                | ann+x[extension, no-alias]
            nobody   | default: \\\\b, j@x | nobody>default:1[catch-all] \\b[escaped] j@x[]
            a        | a: a, b, B⏎b: a     | a>a:1[] a[self] b>b:2[] a[loop] B>b:2[seen]
            e        | a: (x), Jo <c@here> | e>e:0[] far[no-alias] a>a:1[] Jo <c@here>[local-domain, no-alias]
            """)
    void eachStepHasItsTextPlaceAndReasons(String name, String input, String expected) {
        Route route = aliases(List.of(input.replace("\\\\", "\\").split("⏎", -1)), true)
                .explain(name)
                .block();

        assertThat(steps(route)
                        .map(step -> step.text()
                                + (step.alias() == null ? "" : ">" + step.alias() + ":" + step.line())
                                + step.reasons())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "ann, staff all mailbox, mailbox",
        "ANN@home.example, ann staff all, ''",
        "ann@HOME.example, ann staff all, ann staff all",
        "staff+x@here, all, ''",
        "nobody, '', ''"
    })
    void reachingThroughAlsoCountsAnAliasAndAnyLetterCase(String recipient, String through, String plain) {
        Aliases aliases =
                aliases(List.of("ann: ann@home.example", "staff: ann, bob", "all: staff", "mailbox: \\ann"), false);

        assertThat(String.join(" ", all(aliases.reachingThrough(recipient).map(AliasEnt::name))))
                .isEqualTo(through);
        assertThat(String.join(" ", all(aliases.reaching(recipient).map(AliasEnt::name))))
                .isEqualTo(plain);
    }
}
