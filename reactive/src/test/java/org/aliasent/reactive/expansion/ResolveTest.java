package org.aliasent.reactive.expansion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.IDN;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.Recipient;
import org.aliasent.Route;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.MailServer;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The question that a mail service asks. The conformance tests put it to a real Postfix too. */
class ResolveTest {

    private static final String FILE = """
            list: ann, bob
            list-one: one
            full@example.org: whole
            idn@bücher.example: buch
            x@foreign.example: caught
            owner: boss
            mailer: daemon
            "j o": jo
            gone: :fail: 551 5.1.6 left in May
            both: gone, later
            later: :defer: try tomorrow
            partly: gone, ann
            empty: (nobody)
            leave: list-request
            family: mary-jane
            default: rest
            """;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases(UnaryOperator<Aliases.Builder> settings) {
        return box.keep(settings.apply(Aliases.builder()
                        .content("aliases", FILE.getBytes(UTF_8))
                        .localDomains("example.org", "bücher.example", "straße.example")
                        .recipientDelimiters("+-"))
                .build());
    }

    private static Aliases.Builder withAccounts(Aliases.Builder builder) {
        return builder.accounts(List.of("ann", "mary-jane", "Eve@Example.org"));
    }

    private static String shown(Recipient recipient) {
        Destination.Reject refusal = recipient.refusal();
        return recipient.match() + " " + recipient.name()
                + (recipient.extension() == null ? "" : "/" + recipient.extension())
                + recipient.destinations().stream().map(Destination::value).toList()
                + (refusal == null ? "" : " " + refusal.code());
    }

    private static Stream<Destination> endsOf(Route route) {
        return route.destination() != null
                ? Stream.of(route.destination())
                : route.routes().stream().flatMap(ResolveTest::endsOf);
    }

    private static void assertResolves(Aliases aliases, String asked, String expected) {
        Recipient recipient = aliases.resolve(asked).block();
        assertThat(shown(recipient)).isEqualTo(expected);
        if (recipient.match() != Recipient.Match.UNKNOWN) {
            assertThat(all(aliases.expand(asked))).isEqualTo(recipient.destinations());
            assertThat(endsOf(aliases.explain(asked).block())).containsExactlyElementsOf(recipient.destinations());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            list                                  | ALIAS list[ann, bob]
            <LIST@Example.Org.>                   | ALIAS LIST[ann, bob]
            @relay.example:list@example.org       | ALIAS list[ann, bob]
            <@a.example,@b.example:list>          | ALIAS list[ann, bob]
            List <list@example.org>               | ALIAS list[ann, bob]
            "Doe, Jo" <"list"@example.org> (Jo)   | ALIAS list[ann, bob]
            <list@example.org> NOTIFY=NEVER       | ALIAS list[ann, bob]
            list@BÜCHER.example                   | ALIAS list[ann, bob]
            list@xn--bcher-kva.example            | ALIAS list[ann, bob]
            idn@XN--bcher-kva.example             | ALIAS idn[buch]
            list@xn--strae-oqa.example            | ALIAS list[ann, bob]
            list@strasse.example                  | FOREIGN list@strasse.example[list@strasse.example]
            <jo@foreign.example>                  | FOREIGN jo@foreign.example[jo@foreign.example]
            <x@foreign.example>                   | ALIAS x@foreign.example[caught]
            ` list `                              | ALIAS list[ann, bob]
            "list"                                | ALIAS list[ann, bob]
            "list+a b"                            | ALIAS list/a b[ann, bob]
            "list"+x                              | ALIAS list/x[ann, bob]
            "list+a\\"b"                           | ALIAS list/a"b[ann, bob]
            ` postmaster`                         | USER postmaster[postmaster]
            <"a@b"@foreign.example>               | FOREIGN "a@b"@foreign.example["a@b"@foreign.example]
            list+x-y                              | ALIAS list/x-y[ann, bob]
            list+                                 | ALIAS list[ann, bob]
            list-one@example.org                  | ALIAS list-one[one]
            full+x@example.org                    | ALIAS full/x[whole]
            <"j o"@example.org>                   | ALIAS j o[jo]
            j o                                   | ALIAS j o[jo]
            list-request                          | UNKNOWN list-request[] 550
            List+x-REQUEST                        | UNKNOWN List+x-REQUEST[] 550
            owner-x                               | UNKNOWN owner-x[] 550
            MAILER-DAEMON                         | UNKNOWN MAILER-DAEMON[] 550
            leave                                 | ALIAS leave[list-request]
            ann+lab@example.org                   | USER ann/lab[ann]
            eve                                   | USER eve[eve]
            mary-jane                             | USER mary-jane[mary-jane]
            family                                | ALIAS family[mary-jane]
            <Postmaster>                          | USER Postmaster[Postmaster]
            tom+x                                 | UNKNOWN tom/x[] 550
            gone                                  | ALIAS gone[551 5.1.6 left in May] 551
            both                                  | ALIAS both[551 5.1.6 left in May, 451 try tomorrow] 451
            partly                                | ALIAS partly[551 5.1.6 left in May, ann]
            empty                                 | ALIAS empty[] 550
            """)
    void withAccounts(String asked, String expected) {
        assertResolves(aliases(ResolveTest::withAccounts), asked, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | list+x       | ALIAS list/x[ann, bob]
            true  | ANN+x        | USER ANN/x[ANN]
            true  | mary-jane    | USER mary-jane[mary-jane]
            true  | tom+x        | CATCH_ALL tom/x[rest]
            true  | list-request | CATCH_ALL list-request[rest]
            true  | default+x    | ALIAS default/x[rest]
            true  | jo@x.example | FOREIGN jo@x.example[jo@x.example]
            false | ann          | CATCH_ALL ann[rest]
            """)
    void withACatchAll(boolean hasAccounts, String asked, String expected) {
        assertResolves(
                aliases(builder -> (hasAccounts ? withAccounts(builder) : builder).catchAll("default")),
                asked,
                expected);
    }

    @Test
    void withoutAccountsAnyNameIsAUserAndNeverACommandOrAFile() {
        Aliases aliases = aliases(same -> same);

        assertResolves(aliases, "tom+x", "USER tom/x[tom]");
        assertThat(List.of("<|/bin/sh>", "</etc/passwd>", "<\"|/bin/sh\"@example.org>", ":include:/etc/passwd"))
                .flatMap(asked -> aliases.resolve(asked).block().destinations())
                .hasOnlyElementsOfType(Destination.LocalUser.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default: :fail: no such user", "default: (nobody)", "postmaster: :fail: no"})
    void thePostmasterIsNeverRefused(String text) {
        Aliases aliases = aliases(
                builder -> builder.content("aliases", text.getBytes(UTF_8)).catchAll("default"));

        assertThat(shown(aliases.resolve("<Postmaster@example.org>").block())).isEqualTo("USER Postmaster[Postmaster]");
    }

    @Test
    void aNameThatKeepsItsBlanksOrQuotesInTheGlibcDialectIsFoundAsItStands() {
        Aliases aliases = aliases(builder -> builder.dialect(Dialect.GLIBC)
                .content("aliases", "a: bare\na : blank\n\"a\": quoted\n".getBytes(UTF_8)));

        assertResolves(aliases, "a ", "ALIAS a [blank]");
        assertResolves(aliases, "\"a\"", "ALIAS \"a\"[quoted]");
        assertResolves(aliases, " a", "ALIAS a[bare]");
        assertThat(aliases.explain("a ").block().reasons()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nobody yet\n", ":include:/dev/null\n"})
    void theMailOfAListWithNobodyInItGoesToNobodyElse(String members) {
        String others = "staff: ann, bob\nall: staff-hr, carl\ndefault: rest\n";
        box.write("staff-hr: :include:" + box.write("hr", members) + "\n" + others);
        Path second = box.write("second", "staff-hr: shadowed\n");
        List<UnaryOperator<Aliases.Builder>> whoMightTakeIt = List.of(
                same -> same,
                builder -> builder.recipientDelimiters("+-"),
                builder -> builder.catchAll("default"),
                builder -> builder.accounts(List.of("staff-hr")),
                builder -> builder.files(box.file, second),
                builder -> builder.services("files crm")
                        .service("crm", new OwnDatabase(name -> Mono.just(entry(name, "\\carl")), Flux.empty())));

        for (UnaryOperator<Aliases.Builder> settings : whoMightTakeIt) {
            Aliases aliases = box.build(settings);
            assertResolves(aliases, "staff-hr", "ALIAS staff-hr[] 550");
            assertResolves(aliases, "all", "ALIAS all[carl]");
            assertThat(aliases.byName("staff-hr").block()).isEqualTo(entry("staff-hr"));
            assertThat(aliases.entries().blockFirst()).isEqualTo(entry("staff-hr"));
        }
    }

    @Test
    void aNewAliasOfNobodyIsAChangeEvenIfTheAccountsAreUnknown() {
        Aliases without = box.keep(Aliases.text("x: y\n"));
        Aliases with = box.aliases("x: y\nbob: :include:" + box.write("empty", "# nobody\n") + "\n");
        List<Destination> bob = List.of(new Destination.LocalUser("bob"));

        assertThat(without.deliveryChangesTo(with).single().block().lost()).isEqualTo(bob);
        assertThat(with.deliveryChangesTo(without).single().block().gained()).isEqualTo(bob);
    }

    @ParameterizedTest
    @ValueSource(strings = {"  ", "\"\""})
    void blanksOrQuotesAloneAreNotTakenOff(String asked) {
        assertThat(all(aliases(same -> same).expand(asked))).containsExactly(new Destination.LocalUser(asked));
    }

    @Test
    void aListThatIsEmptiedLosesItsMembersAndGainsNobody() {
        String text = "staff: ann\nstaff-hr: :include:%s\n";
        Function<String, Aliases> withMembers = members -> {
            Path file = box.write(
                    "aliases" + members.length(), text.formatted(box.write("hr" + members.length(), members)));
            return box.build(builder -> builder.file(file).recipientDelimiters("-"));
        };
        Aliases emptied = withMembers.apply("# nobody\n");

        assertThat(all(withMembers.apply("bob\n").deliveryChangesTo(emptied)))
                .map(change -> change.name() + " +" + change.gained().size() + " -"
                        + change.lost().size())
                .containsExactly("staff-hr +0 -1");
        assertThat(all(emptied.reaching("ann"))).map(AliasEnt::name).containsExactly("staff");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mary: m@x.example                | 1
            mary@example.org: m@x.example    | 1
            mary: m@x.example⏎mary: eve      | 1
            mary: m@x.example⏎mary-jane: eve | 0
            mary@x.example: m@x.example      | 0
            mary-ann: m@x.example            | 0
            """)
    void anAliasThatTakesAnAccountForItsExtensionIsAWarning(String text, int warnings) {
        Aliases aliases = aliases(builder ->
                withAccounts(builder).content("aliases", text.replace('⏎', '\n').getBytes(UTF_8)));

        assertThat(all(aliases.diagnostics()))
                .filteredOn(found -> found.kind().equals("hidden-account"))
                .hasSize(warnings)
                .allSatisfy(
                        found -> assertThat(found.toString()).contains(":1: warning:", "the account \"mary-jane\""));
    }

    @Test
    void anAccountWithADelimiterIsOnePersonForEveryQuestionAndAWarningForPostfix() {
        UnaryOperator<Aliases.Builder> family =
                builder -> builder.content("aliases", "a: mary-jane\nb: mary\n".getBytes(UTF_8));
        Aliases aliases = aliases(builder ->
                family.apply(builder).accounts(List.of("mary", "mary-jane")).mailServer(MailServer.POSTFIX));

        assertThat(all(aliases.reaching("mary-jane"))).map(AliasEnt::name).containsExactly("a");
        assertThat(all(aliases.deliveryChangesTo(aliases(family))))
                .map(DeliveryChange::name)
                .containsExactly("a");
        assertThat(all(aliases.diagnostics()))
                .singleElement()
                .asString()
                .contains(":1: warning:", "would split the account");
    }

    @Test
    void withoutAHyphenAmongTheDelimitersARequestAddressHasAnExtensionLikeAnyOther() {
        assertResolves(
                aliases(builder -> builder.recipientDelimiters("+")),
                "list+x-request",
                "ALIAS list/x-request[ann, bob]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<>",
                " ",
                "@",
                "@example.org",
                "list@",
                "<list@example.org",
                "list@@example.org",
                "a b@example.org",
                "list+a b",
                "list+x\r\nDATA",
                " list\r\n",
                "\"list",
                "\"\"",
                "-rf",
                "a,b",
                "\"a@example.org",
                "a@x..example",
                "a@-x.example",
                "a@192.0.2.1",
                "<list@example.org>, <ann@example.org>",
                "ann@example.org, <list@example.org>",
                "<\"y@foreign.example\"@example.org>",
                "<<",
                "\\"
            })
    void badSyntaxIsRefusedEvenWithACatchAll(String asked) {
        assertThat(shown(aliases(builder -> builder.catchAll("default"))
                        .resolve(asked)
                        .block()))
                .isEqualTo("UNKNOWN [] 501");
    }

    @Test
    void noTextMakesItThrow() {
        Aliases aliases = aliases(builder -> builder.catchAll("default"));
        String[] pieces = {
            "<",
            ">",
            "@",
            "\"",
            "\\",
            "(",
            ")",
            ":",
            ",",
            " ",
            ".",
            "+",
            "-",
            "list",
            "example.org",
            "ü",
            "xn--",
            "\ud83d"
        };
        Random random = new Random(1);

        for (int round = 0; round < Share.of(20_000, 300_000); round++) {
            String asked = random.ints(random.nextInt(8), 0, pieces.length)
                    .mapToObj(at -> pieces[at])
                    .collect(Collectors.joining());
            Recipient recipient = aliases.resolve(asked)
                    .onErrorMap(failure -> new AssertionError(asked, failure))
                    .block();
            assertThat(recipient.destinations().isEmpty()).as(asked).isEqualTo(recipient.refusal() != null);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bücher", "例え", "правда", "ελλάδα", "a-ü-b", "münchen-straßenbahn", "한국어도메인", "☃☃x☃"})
    void aDomainIsItsAsciiForm(String label) {
        // The JDK agrees on all but the sharp s.
        String ascii = label.contains("ß") ? "xn--mnchen-straenbahn-gob45c" : IDN.toASCII(label);

        assertResolves(
                aliases(builder -> builder.localDomains(ascii + ".example")),
                "list@" + label + ".example",
                "ALIAS list[ann, bob]");
    }

    @Test
    void aRequiredRequestAddressOrAnAccountIsNotServedByAnotherAlias() {
        Aliases aliases = aliases(builder -> builder.requiredAliases("list-request", "<list@example.org>", "list+x"));
        Aliases caught =
                aliases(builder -> withAccounts(builder).catchAll("default").requiredAliases("ann", "tom"));

        assertThat(all(aliases.diagnostics().concatWith(caught.diagnostics())))
                .filteredOn(found -> found.kind().equals("missing-alias"))
                .map(found -> found.message().split("\"", -1)[1])
                .containsExactly("list-request", "ann");
    }

    @Test
    void aFreshIndexAnswersOnTheCallingThreadAndAnOutageIsAnError() {
        Aliases aliases = box.aliases("list: ann\nbroken: :include:/missing\n");
        aliases.resolve("list").block();

        assertThat(aliases.resolve("list").toFuture()).isCompleted();
        StepVerifier.create(aliases.resolve("broken")).verifyError(AliasUnavailableException.class);
        box.remove("aliases");
        box.passStalenessDeadline();
        StepVerifier.create(aliases.resolve("list")).verifyError(AliasUnavailableException.class);
    }

    private Aliases over(Function<String, Mono<AliasEnt>> lookup) {
        return aliases(builder -> builder.services("crm").service("crm", new OwnDatabase(lookup, Flux.empty())));
    }

    /** No member is answered before sixteen are asked for. */
    @ParameterizedTest
    @ValueSource(strings = {"m%d", "m%d+x@example.org", "sub%d"})
    void aLongListIsLookedUpSixteenNamesAtOnceWithTheSameResult(String member) {
        String[] members = IntStream.range(0, 400).mapToObj(member::formatted).toArray(String[]::new);
        AtomicInteger underWay = new AtomicInteger();
        CompletableFuture<Void> sixteen = new CompletableFuture<>();
        AtomicInteger most = new AtomicInteger();
        List<String> asked = new CopyOnWriteArrayList<>();
        Aliases aliases = over(name -> {
            asked.add(name);
            most.accumulateAndGet(underWay.incrementAndGet(), Math::max);
            if (most.get() == 16) {
                sixteen.complete(null);
            }
            AliasEnt found = name.equals("list")
                    ? entry(name, members)
                    : name.startsWith("sub") ? entry(name, "m" + name.substring(3)) : null;
            return (name.equals("list") ? Mono.empty() : Mono.fromFuture(sixteen, true))
                    .then(Mono.delay(Duration.ofMillis(Math.floorMod(name.hashCode(), 3))))
                    .doOnNext(due -> underWay.decrementAndGet())
                    .then(Mono.justOrEmpty(found));
        });

        assertThat(aliases.resolve("list").block().destinations())
                .map(Destination::value)
                .isEqualTo(
                        IntStream.range(0, 400).mapToObj(number -> "m" + number).toList());
        assertThat(most).hasValue(16);
        assertThat(asked).doesNotHaveDuplicates();
    }

    @Test
    void theCallsThatAFailureCutsShortAreCancelledBeforeOthersBegin() {
        String[] members =
                IntStream.range(0, 40).mapToObj(number -> "m" + number).toArray(String[]::new);
        CompletableFuture<AliasEnt> failure = new CompletableFuture<>();
        AtomicInteger open = new AtomicInteger();
        AtomicInteger openAtTheNextRound = new AtomicInteger(-1);
        Mono<AliasEnt> slowToCancel = Mono.<AliasEnt>never()
                .doOnSubscribe(call -> open.incrementAndGet())
                .doOnCancel(() -> {
                    LockSupport.parkNanos(5_000_000);
                    open.decrementAndGet();
                });
        Aliases aliases = over(name -> switch (name) {
            case "list" -> Mono.just(entry(name, members));
            case "m0" -> Mono.just(entry(name, "deep"));
            case "m1" -> Mono.fromFuture(failure);
            case "deep" -> Mono.fromRunnable(() -> openAtTheNextRound.set(open.get()));
            default -> failure.isDone() ? Mono.empty() : slowToCancel;
        });
        CompletableFuture<Recipient> answer = aliases.resolve("list").toFuture();
        await().until(() -> open.get() == 15);

        failure.completeExceptionally(new AliasTryAgainException("busy"));

        assertThat(answer).failsWithin(Sandbox.PATIENCE);
        assertThat(openAtTheNextRound).hasValue(0);
    }

    @Test
    void manyExpansionsAtOnceDoNotMultiplyTheCallsThatAServiceMustQueue() {
        AtomicInteger waiting = new AtomicInteger();
        String[] members =
                IntStream.range(0, 400).mapToObj(number -> "m" + number).toArray(String[]::new);
        Aliases aliases = over(name -> name.equals("list")
                ? Mono.just(entry(name, members))
                : Mono.<AliasEnt>never().doOnSubscribe(call -> waiting.incrementAndGet()));

        List<Disposable> expansions = Stream.generate(
                        () -> aliases.resolve("list").subscribe())
                .limit(200)
                .toList();
        assertThat(waiting).hasValueBetween(200, 400);

        expansions.forEach(Disposable::dispose);
        waiting.set(0);
        Disposable alone = aliases.resolve("list").subscribe();
        assertThat(waiting).hasValue(16);
        alone.dispose();
    }

    @Test
    void theFailureIsThatOfTheFirstNameInTheWalksOrderAndEndsTheOtherCalls() {
        AtomicInteger calls = new AtomicInteger();
        String[] members =
                IntStream.range(0, 400).mapToObj(number -> "m" + number).toArray(String[]::new);
        Aliases aliases = over(name -> {
            calls.incrementAndGet();
            return switch (name) {
                case "list" -> Mono.just(entry(name, members));
                case "m0" -> Mono.just(entry(name, "deep"));
                default -> Mono.error(new AliasTryAgainException("no " + name));
            };
        });

        StepVerifier.create(aliases.resolve("list")).verifyErrorMessage("no deep");
        assertThat(calls).hasValueLessThan(40);
    }
}
