package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.Sandbox.all;
import static org.aliasent.reactive.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Route;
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
        Aliases.Builder builder = Aliases.builder()
                .content("text", String.join("\n", lines).getBytes(UTF_8))
                .localDomains("here")
                .recipientDelimiter('+')
                .catchAll("default");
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

    @Test
    void theChangesAreTheDifferencesOfTheExpansions() {
        int moved = 0;
        int seeds = Share.of(1000, 4000);
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed);
            List<String> lines = randomLines(random, 7);
            List<String> edited = new ArrayList<>(lines);
            edited.remove(random.nextInt(edited.size()));
            edited.addAll(random.nextInt(edited.size()), randomLines(random, random.nextInt(3)));
            Aliases before = aliases(lines, seed % 8 == 0);
            Aliases after = aliases(edited, seed % 16 == 0);

            Set<String> expected = new HashSet<>();
            for (String name : NAMES) {
                List<String> were = deliveries(before, name);
                List<String> are = deliveries(after, name);
                are.stream().filter(to -> !were.contains(to)).forEach(to -> expected.add(name + " + " + to));
                were.stream().filter(to -> !are.contains(to)).forEach(to -> expected.add(name + " - " + to));
            }

            assertThat(summary(before, after))
                    .as("%s to %s", lines, edited)
                    .containsExactlyInAnyOrderElementsOf(expected);
            moved += expected.isEmpty() ? 0 : 1;
        }
        assertThat(moved).isBetween(seeds / 2, seeds * 39 / 40);
    }

    private static List<String> deliveries(Aliases aliases, String name) {
        return all(
                aliases.byName(name).flatMapMany(alias -> aliases.expand(name)).map(RoutesTest::identity));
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
