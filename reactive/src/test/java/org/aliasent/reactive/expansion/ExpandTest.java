package org.aliasent.reactive.expansion;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.ThreadingModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Destination.Address;
import org.aliasent.Destination.LocalUser;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

class ExpandTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            depth first, in member order | a: b, z; b: c, y; c: x        | a            | x y z
            no alias is a local user     | a: b                          | Nobody       | Nobody
            its own name is the user     | a: A, b                       | a            | A b
            a loop ends                  | a: b, x; b: c; c: a, y        | a            | a y x
            two paths are no loop        | a: b, c; b: d; c: d, y; d: x  | a            | x y
            a backslash stops it         | a: \\b, c; b: x; c: b         | a            | b x
            each destination once        | a: u, U, \\u, j@X, J <j@x>, J@x | a          | u j@X J@x
            a bare comment is nobody     | a: x, (left), <>              | a            | x
            a local domain               | a: b@THIS.host, b@other; b: x | a@this.host. | x b@other
            a loop through the domain    | a: a@this.host                | a            | a
            an extension falls back      | a: b+1, b+2, u+3; b: x; b+2: y | a+cron+daily | x y u
            an extension of itself       | a: a+kept                     | a            | a
            a name is never a command    | a: b                          | /etc/passwd  | /etc/passwd
            a foreign address stays      | a: b                          | a+x@other    | a+x@other
            the full name comes first    | s@this.host: x; s: y          | s@This.Host  | x
            also for a member            | a: s+1@this.host; s@this.host: x; s: y | a   | x
            then the local part          | s@this.host: s@this.host; s: y | s@this.host | y
            a foreign name is an alias   | b@other: x                    | b@other      | x
            but not as a member          | a: b@other; b@other: x        | a            | b@other
            """)
    void follows(String rule, String file, String name, String expected) {
        box.write(file.replace("; ", "\n"));
        Aliases aliases = box.build(builder -> builder.localDomains("This.Host").recipientDelimiters("+"));

        assertThat(all(aliases.expand(name)))
                .isEqualTo(Stream.of(expected.split(" "))
                        .map(word -> word.contains("@") ? new Address(word) : new LocalUser(word))
                        .toList());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a: :fail: Gone, sorry                | reject Gone, sorry
            a: x, :fail: it's "(#1,⏎ :include:/y | user x; reject it's "(#1, :include:/y
            a: :defer: later, please             | reject 451 later, please
            a: x, :blackhole:, y                 | file /dev/null
            a: x, b⏎b: y, :blackhole:            | user x; file /dev/null
            a: :fail: x, :blackhole:             | reject x, :blackhole:
            a: :unknown:                         | user a
            a: :unknown:, x                      | user x
            a: \\ann\\@example.org               | user ann@example.org
            a: ann\\@example.org                 | user ann@example.org
            a: Ann Lee⏎ <ann@example.org>, x     | address ann@example.org; user x
            a: ann@example.⏎ org⏎b: c            | address ann@example.org
            a: ann⏎ @example.org⏎b: c            | address ann@example.org
            a: ann@example.org⏎ (Ann), x⏎ y      | address ann@example.org; user x; user y
            """)
    void readsSpecialItemsAndWrappedMembers(String file, String expected) {
        assertThat(all(box.aliases(file.replace('⏎', '\n')).expand("a")))
                .extracting(destination -> destination.kind() + " " + destination.value())
                .containsExactly(expected.split("; "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"one", "./one", "here/one", "two, :include:two, :include:one, :include:one"})
    void anIncludeCycleFailsOnlyItsOwnAlias(String closer) throws IOException {
        Files.createSymbolicLink(box.folder.resolve("here"), Path.of("."));
        box.write("one", ":include:two\n");
        box.write("two", "x, :include:" + closer + "\n");
        box.write("three", "z\n");
        Aliases aliases = box.aliases("a: :include:one\nb: y, :include:three\n");

        StepVerifier.create(aliases.expand("a"))
                .verifyErrorMatches(error -> error instanceof AliasUnavailableException
                        && error.getMessage().contains("cycle"));
        assertThat(all(aliases.expand("b"))).containsExactly(new LocalUser("y"), new LocalUser("z"));
        assertThat(all(aliases.diagnostics())).anyMatch(found -> found.kind().equals("unreadable-include"));
    }

    @Test
    void aDenseGraphIsWalkedOnce() {
        Aliases aliases = box.aliases(lines(
                90,
                from -> "n" + from + ": "
                        + lines(90 - from, step -> "n" + (from + step + 1)).replace('\n', ',')));

        assertThat(all(aliases.expand("n0"))).containsExactly(new LocalUser("n90"));
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void anUnreadableIncludeIsAnErrorAndNeverAShorterList(Dialect dialect) {
        box.write("a: x, b\nb: y, :include:/missing\nonly: :include:/missing\nfine: z\nfine: :include:/missing\n");
        Aliases aliases = box.build(builder -> builder.dialect(dialect)
                .services("files next")
                .service("next", new OwnDatabase(name -> Mono.empty(), Flux.empty())));

        StepVerifier.create(aliases.expand("a"))
                .verifyErrorMessage("alias \"b\" cannot include /missing: no such file"
                        + (dialect == Dialect.STANDARD
                                ? "; to go on without it, use Aliases.Builder.allowMissingIncludes"
                                : ""));
        StepVerifier.create(aliases.expand("only")).verifyError(AliasUnavailableException.class);
        assertThat(all(aliases.expand("fine"))).containsExactly(new LocalUser("z"));
    }

    @Test
    void usesOneVersionOfTheFileEvenIfItChangesMidway() {
        box.write("a: pause, b\nb: old\n");
        AliasDatabase rewriter = new OwnDatabase(
                name -> {
                    box.replace("a: pause, b\nb: new\n");
                    box.passStalenessDeadline();
                    return Mono.empty();
                },
                Flux.empty());

        assertThat(all(box.build(builder -> builder.services("files x").service("x", rewriter))
                        .expand("a")))
                .containsExactly(new LocalUser("pause"), new LocalUser("old"));
    }

    @Test
    void stopsAtItsLimits() {
        Aliases aliases = box.aliases(lines(101, number -> "n" + number + ": n" + (number + 1)) + "wide: a, b, c\n");

        assertThat(all(aliases.expand("n1"))).hasSize(1);
        StepVerifier.create(aliases.expand("n0"))
                .verifyErrorMatches(error -> error instanceof AliasLimitException
                        && error.getMessage().contains("maxExpansionDepth"));
        assertThat(all(box.build(builder -> builder.maxDestinations(3)).expand("wide")))
                .hasSize(3);
        StepVerifier.create(box.build(builder -> builder.maxDestinations(2)).expand("wide"))
                .verifyErrorMatches(error -> error.getMessage().contains("maxDestinations"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a name with no alias         | nobody       | desk ghost
            and with an extension        | nobody-1+2   | desk ghost
            in a local domain            | nobody@here  | desk ghost
            but not an alias             | a            | b
            nor its extension            | a-x          | b
            nor its other extension      | a+x@here     | b
            nor a foreign address        | nobody@far   | nobody@far
            """)
    void theCatchAllTakes(String rule, String name, String expected) {
        box.write("a: b\n*: desk, ghost\n");
        Aliases aliases = box.build(
                builder -> builder.catchAll("*").recipientDelimiters("+-").localDomains("here"));

        assertThat(all(aliases.expand(name))).extracting(Destination::value).containsExactly(expected.split(" "));
        assertThat(aliases.byName("nobody").block()).isNull();
    }

    @Test
    void aCatchAllThatIsNoAliasTakesNothing() {
        box.write("a: b\n");

        assertThat(all(box.build(builder -> builder.catchAll("default")).expand("x")))
                .containsExactly(new LocalUser("x"));
    }

    @Test
    void expandAllGivesEachDestinationOnceAndHoldsTheLimitForAll() {
        Aliases aliases = box.aliases("a: x, y\nb: Y, z\n");

        assertThat(all(aliases.expandAll(List.of("a", "b", "A", "x"))))
                .extracting(Destination::value)
                .containsExactly("x", "y", "z");
        assertThat(all(aliases.expandAll(List.of()))).isEmpty();
        StepVerifier.create(box.build(builder -> builder.maxDestinations(2)).expandAll(List.of("a", "b")))
                .verifyError(AliasLimitException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", "files absent"})
    void aSmallWalkIsDoneOnTheCallingThreadAndALargeOneIsNot(String services) {
        box.write("a: b, c\nb: d\nbroken: :include:/missing\nwide:" + lines(5000, number -> " u" + number + ","));
        Path conf = box.write("nsswitch.conf", "aliases: " + services + "\n");
        Aliases aliases = box.build(builder -> builder.nsswitchConf(conf));
        aliases.byName("a").block();

        List<Signal<?>> done = Sandbox.on(
                box.deploy(ThreadingModel.EVENT_LOOP),
                () -> Flux.just("a", "wide")
                        .map(name -> aliases.expand(name).count().toFuture().isDone()));

        assertThat(done).containsExactly(Signal.next(true), Signal.next(false), Signal.complete());
        assertThat(aliases.expand("a").count().toFuture()).isCompletedWithValue(2L);
        assertThat(all(aliases.expand("wide"))).hasSize(5000);
        StepVerifier.create(aliases.expand("broken")).verifyError(AliasUnavailableException.class);
    }

    @Test
    @Tag("thorough")
    void manyNamesThatEachEnterOneLargeLoopAreRefusedQuickly() {
        Aliases aliases = box.aliases("staff: all\nall: staff" + ", u".repeat(50_000) + "\n");

        assertThat(all(aliases.expandAll(Collections.nCopies(10, "all")))).hasSize(2);
        StepVerifier.create(aliases.expandAll(Collections.nCopies(1000, "all"))).verifyError(AliasLimitException.class);
    }
}
