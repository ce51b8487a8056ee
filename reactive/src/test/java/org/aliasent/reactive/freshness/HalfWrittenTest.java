package org.aliasent.reactive.freshness;

import static org.aliasent.reactive.fixtures.Sandbox.PATIENCE;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.logOf;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Which versions of a file that is rewritten in place are believed, and when. The clock moves only when told to. */
class HalfWrittenTest {

    private static final String WHOLE = "a: 1\nb: 2\nc: 3\nd: bob@example.com\n";
    private static final Duration A_WHILE = Duration.ofMillis(150);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases loaded(String text) {
        Aliases aliases = box.aliases(text);
        aliases.status().block(PATIENCE);
        return aliases;
    }

    private void pass(int seconds) {
        box.clock.addAndGet(Duration.ofSeconds(seconds).toNanos() + 1);
    }

    /** What lookups answer from, a second later. */
    private String seen(Aliases aliases) {
        pass(1);
        return Flux.just("a", "b", "c", "d")
                .concatMap(aliases::byName)
                .map(alias -> alias.name() + ": " + String.join(", ", alias.members()) + "\n")
                .collect(Collectors.joining())
                .block(PATIENCE);
    }

    /** Loads {@link #WHOLE}, and then sees this part of the next version twice, a second apart. */
    private Aliases withASlowWriterAt(String part) {
        Aliases aliases = loaded(WHOLE);
        box.write(part);
        assertThat(seen(aliases) + seen(aliases)).isEqualTo(WHOLE + WHOLE);
        return aliases;
    }

    private void assertStandsInAndThenRefuses(Aliases aliases, String name, String words) {
        assertThat(seen(aliases)).isEqualTo(WHOLE);
        pass(5);
        assertSaysToTryAgain(aliases.byName(name), words);
    }

    private static void assertWaits(CompletableFuture<?> call) {
        await().during(A_WHILE).until(() -> !call.isDone());
    }

    private <T> T whileSecondsPass(CompletableFuture<T> call) {
        await().until(() -> {
            pass(1);
            return call.isDone();
        });
        return call.join();
    }

    private static void assertSaysToTryAgain(Publisher<?> call, String words) {
        StepVerifier.create(call)
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasTryAgainException.class)
                        .hasMessageContaining(words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"# generated\n", "a: 1\n", "a: 1\nb: 2\n", "a: 1\nb: 2"})
    void aVersionThatLostItsEndIsBelievedOnceItIsStill(String part) {
        Aliases aliases = loaded(WHOLE);
        box.write(part);

        assertThat(seen(aliases)).isEqualTo(WHOLE);
        CompletableFuture<List<AliasEnt>> listing =
                aliases.entries().collectList().toFuture();
        assertWaits(listing);
        pass(5);

        assertThat(seen(aliases).strip())
                .isEqualTo(part.replace("# generated\n", "").strip());
        assertThat(listing.join()).isEqualTo(all(box.keep(Aliases.text(part)).entries()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: 1\nb: 2\nc: 3\n",
                "a: 1\nb: 2\nd: bob@example.com\n",
                "c: 3\nd: bob@example.com\n",
                "a: 1\nb: 2\nc: 3\nd: bob@example.co\n",
                "a: 1\nb: 2\nc: 3\nd: ann",
                "a: 1\nb: 2\nc: 3",
                "a: 1\nb: 2\nc: 3\nd: bob@example.com",
                "a: 1\nb: a-member-that-makes-it-longer@example.org\n",
                "a: 1\nb: a-member-that-makes-it-longer@example.org"
            })
    void anyOtherEditIsBelievedAtOnce(String edited) {
        Aliases aliases = loaded(WHOLE);
        box.write(edited);

        assertThat(seen(aliases).strip()).isEqualTo(edited.strip());
    }

    @Test
    void aRenameIsBelievedAtOnce() {
        Aliases aliases = loaded(WHOLE);
        box.replace("a: 1\n");

        assertThat(seen(aliases)).isEqualTo("a: 1\n");
    }

    @Test
    void alsoIfItsInodeWasSeenBefore() throws Exception {
        Aliases aliases = loaded(WHOLE);
        for (int save = 0; save < 2; save++) {
            Path next = box.write("next", "a: 1\n");
            Thread.sleep(20);
            Files.move(next, box.file, StandardCopyOption.ATOMIC_MOVE);
        }

        assertThat(seen(aliases)).isEqualTo("a: 1\n");
    }

    @Test
    void soIsASwappedLink() throws Exception {
        Files.createSymbolicLink(box.file, box.write("v1/aliases", WHOLE));
        Aliases aliases = box.build(same -> same);
        assertThat(seen(aliases)).isEqualTo(WHOLE);
        box.write("v2/aliases", "");
        Thread.sleep(20);

        Files.delete(box.file);
        Files.createSymbolicLink(box.file, box.write("v2/aliases", "a: 1\n"));

        assertThat(seen(aliases)).isEqualTo("a: 1\n");
    }

    @Test
    void aFileThatIsMovedAwayAndWrittenAnewIsNoRename() throws Exception {
        Aliases aliases = loaded(WHOLE);
        Files.move(box.file, box.folder.resolve("aliases.old"));

        box.write("");
        assertThat(seen(aliases)).isEqualTo(WHOLE);
        Thread.sleep(20);
        box.write("a: 1\n");
        assertThat(seen(aliases)).isEqualTo(WHOLE);
    }

    @Test
    void alsoIfItsFirstPartIsWrittenAsItIsCreated() throws IOException {
        Aliases aliases = loaded(WHOLE);
        Files.move(box.file, box.folder.resolve("aliases.old"));
        box.write("a: 1\n");
        // The folder is then no older than the write, however fine the file system's clock is.
        box.write("part.tmp", "");

        assertThat(seen(aliases)).isEqualTo(WHOLE);
    }

    @ParameterizedTest
    @CsvSource({
        "0, leave a comment in it",
        "4096, end it with a newline",
        "8192, end it with a newline",
        "4108, end it with a newline",
        "32, end it with a newline"
    })
    void whatADeadWriterLeavesIsNeverBelieved(int length, String advice) {
        String text = WHOLE + numbered(1000);
        Aliases aliases = loaded(text);
        box.write(text.substring(0, length));

        assertStandsInAndThenRefuses(aliases, "a", advice);
        assertSaysToTryAgain(aliases.entries(), advice);
        pass(100);
        assertSaysToTryAgain(aliases.status(), advice);

        box.write(text);
        assertThat(seen(aliases)).isEqualTo(WHOLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: 1\nnew: bob@example.co", "a: 1\nb: 2\nc: 3\nd:"})
    void norASmallPartThatStopsInANewLineOrBetweenTwoWords(String part) {
        Aliases aliases = loaded(WHOLE);
        box.write(part);

        assertStandsInAndThenRefuses(aliases, "a", "ends in mid-line");
    }

    @Test
    void norABlockThatHappensToEndWithALine() {
        String block = "a: 1\n#" + "-".repeat(4089) + "\n";
        Aliases aliases = loaded(block + "b: 2\nc: 3\nd: bob@example.com\n");
        box.write(block);

        assertStandsInAndThenRefuses(aliases, "d", "add a blank line");

        box.write(block + "\n");
        assertThat(whileSecondsPass(aliases.entries().count().toFuture())).isEqualTo(1);
    }

    @Test
    void norTheLastLineOfASlowWriter() {
        Aliases aliases = withASlowWriterAt("a: 1\n");
        box.write("a: 1\nb: 2\nc: 3\nd: eve@example.co");

        assertStandsInAndThenRefuses(aliases, "d", "ends in mid-line");
    }

    @Test
    void norAPartOfAMemberThatSpellsAnother() {
        box.write("list", "ann\nbob\nanna\n");
        Aliases aliases = loaded("team: :include:list\n");
        box.write("list", "ann\nbob\nann");
        pass(1);

        assertThat(aliases.byName("team").block()).isEqualTo(entry("team", "ann", "bob", "anna"));
    }

    @Test
    void aRenamedLastEntryWithNoNewlineIsAnEdit() {
        String members = ": the-postmasters@lists.example.org";
        Aliases aliases = loaded("a: 1\nb: 2\nlong-name" + members + "\n");
        box.write("a: 1\nb: 2\nc" + members);

        assertThat(seen(aliases)).isEqualTo("a: 1\nb: 2\nc" + members + "\n");
    }

    @Test
    void soIsADeletedLastLineThatBeganAsTheOneBeforeItEnds() {
        String kept = "a: 1\nb: firstname.lastname@mail.example.com";
        Aliases aliases = loaded(kept + "\nc: firstname.lastname@mail.example.com, bob\n");
        box.write(kept);

        assertThat(seen(aliases)).isEqualTo(kept + "\n");
    }

    @Test
    void aRenameThatKeepsABackupIsNeverRefused() throws IOException {
        Aliases aliases = loaded(WHOLE);
        Files.move(box.file, box.folder.resolve("aliases.old"));
        // These are the times that a rename leaves if it comes in the tick of the write.
        box.write("a: ann");
        box.write("part.tmp", "");
        seen(aliases);
        pass(5);

        assertThat(seen(aliases)).isEqualTo("a: ann\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"aliases", "nsswitch.conf"})
    void aRestartDoesNotMakeATruncatedFileBelieved(String name) throws InterruptedException {
        box.write(WHOLE);
        Path conf = box.write("nsswitch.conf", "aliases: files\n");
        // A file of no bytes counts only if it was not just created.
        Thread.sleep(1100);
        box.write(name, "");
        Aliases aliases = box.build(builder -> builder.nsswitchConf(conf));

        for (int failedRun = 0; failedRun < 2; failedRun++) {
            CompletableFuture<Throwable> failure =
                    aliases.byName("a").toFuture().handle((none, error) -> error);
            assertThat(whileSecondsPass(failure))
                    .isInstanceOf(AliasTryAgainException.class)
                    .hasMessageContaining("leave a comment in it");
            box.write(name, "");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4096})
    void aDeadWritersPartIsRefusedEvenIfItIsThenMadeToLookRenamed(int length) throws Exception {
        String text = WHOLE + numbered(1000);
        Aliases aliases = loaded(text);
        Files.move(box.file, box.folder.resolve("aliases.old"));
        box.write(text.substring(0, length));
        Thread.sleep(20);
        Files.setAttribute(box.file, "unix:mode", 0640);

        assertStandsInAndThenRefuses(aliases, "a", "as if its writer had died");
    }

    @Test
    void aWriterThatAlsoMakesAFileInTheFolderIsNoRename() throws InterruptedException {
        Aliases aliases = loaded(WHOLE);
        Thread.sleep(20);
        box.write("a: 1\n");
        box.write("part.tmp", "");

        assertThat(seen(aliases)).isEqualTo(WHOLE);
    }

    @Test
    void aSmallPartIsDoubtedEvenIfTheOldEndComesFirst() {
        Aliases aliases = loaded(WHOLE + numbered(20));
        pass(1);
        box.write("alias-19: eve\n");

        assertThat(aliases.byName("a").block()).isEqualTo(entry("a", "1"));
    }

    @Test
    void soIsAPartThatHasOutgrownTheOldFile() {
        Aliases aliases = loaded(WHOLE);
        box.write(numbered(200) + "a: 1\nb: 2\n");
        assertThat(seen(aliases)).isEqualTo(WHOLE);

        pass(5);
        assertThat(seen(aliases)).isEqualTo("a: 1\nb: 2\n");
    }

    @Test
    void norWhatADeadAppenderLeaves() throws IOException {
        Aliases aliases = loaded(WHOLE);
        Files.writeString(box.file, numbered(1000).substring(0, 4096), StandardOpenOption.APPEND);

        assertThat(seen(aliases)).isEqualTo(WHOLE);
        assertThat(aliases.byName("alias-0").block()).isNull();
        pass(5);
        assertSaysToTryAgain(aliases.byName("a"), "ends in mid-line");
    }

    @Test
    void afterASlowStartEvenTheLastEntryIsWaitedFor() {
        Aliases aliases = withASlowWriterAt("a: 5\n");

        box.write("a: 5\nb: 2\nc: 3\n");
        assertThat(seen(aliases)).isEqualTo(WHOLE);
        box.write(WHOLE.replace("a: 1", "a: 5"));
        assertThat(seen(aliases)).isEqualTo(WHOLE.replace("a: 1", "a: 5"));
    }

    @Test
    void aShorterFileThatAnAgentWritesEverySecondIsBelievedInTheEnd() {
        Aliases aliases = loaded(WHOLE);
        for (int second = 0; second < 6; second++) {
            box.write("a: 1\n");
            seen(aliases);
        }

        assertThat(seen(aliases)).isEqualTo("a: 1\n");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1000, 61"})
    void aLookupWaitsIfItMustBeFreshOrThePreviousVersionIsOld(int maxStalenessMillis, int idleSeconds) {
        box.write(WHOLE);
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ofMillis(maxStalenessMillis)));
        aliases.status().block();
        pass(idleSeconds);
        box.write("");

        CompletableFuture<AliasEnt> answer = aliases.byName("d").toFuture();
        assertWaits(answer);
        box.write(WHOLE.replace("bob", "eve"));

        assertThat(answer).succeedsWithin(PATIENCE).isEqualTo(entry("d", "eve@example.com"));
    }

    @Test
    void changesAreSilentUntilTheSaveIsDone() {
        box.write(WHOLE);
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ofMillis(20)));
        aliases.status().block();

        StepVerifier.create(aliases.changes())
                .then(() -> box.write(""))
                .expectNoEvent(A_WHILE)
                .then(() -> box.write(WHOLE + "e: 5\n"))
                .expectNext(new AliasChange.Added(entry("e", "5")))
                .thenCancel()
                .verify();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ann\n", "ann\nbob\ncarl@example.co"})
    void aListIsGuardedTooEvenLateInALongListing(String part) {
        String members = "ann\nbob\ncarl@example.com\n";
        box.write("list", members);
        Aliases aliases = loaded(numbered(20_000) + "team: :include:list\n");
        box.write("list", part);
        pass(1);

        assertThat(all(aliases.expand("team")))
                .map(Destination::value)
                .containsExactly("ann", "bob", "carl@example.com");
        CompletableFuture<AliasEnt> last = aliases.entries().last().toFuture();
        assertWaits(last);
        box.write("list", members + "dora\n");
        assertThat(last).succeedsWithin(PATIENCE).isEqualTo(entry("team", "ann", "bob", "carl@example.com", "dora"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "passwd: files\n", "passwd: files\naliases: files c", "passwd: files\naliases: files"})
    void soIsTheSwitch(String part) {
        box.write(WHOLE);
        Path conf = box.write("nsswitch.conf", "passwd: files\naliases: files crm\n");
        Aliases aliases = box.build(builder -> builder.nsswitchConf(conf)
                .service("crm", new OwnDatabase(name -> Mono.just(entry(name, "eve")), Flux.empty())));
        aliases.status().block();

        box.write("nsswitch.conf", part);
        pass(1);

        assertThat(aliases.byName("sales").block()).isEqualTo(entry("sales", "eve"));
    }

    @Test
    void aListingWaitsForAListThatIsGoneForAMoment() {
        box.write("list", "ann\n");
        Aliases aliases = loaded("team: :include:list\n");

        // Repeated, since a busy machine may stretch the moment past the wait.
        await().until(() -> {
            aliases.entries().blockLast();
            box.remove("list");
            CompletableFuture<AliasEnt> team = aliases.entries().single().toFuture();
            Thread.sleep(100);
            box.replace("list", "bob\n");
            return team.join().equals(entry("team", "bob"));
        });
    }

    @Test
    void manyListsThatAreGoneForGoodShareOneWait() {
        IntStream.range(0, 200).forEach(list -> box.write("list" + list, "ann\n"));
        Aliases aliases = loaded(Sandbox.lines(200, list -> "team" + list + ": :include:list" + list));
        IntStream.range(0, 200).forEach(list -> box.remove("list" + list));

        assertThat(aliases.entries().count().block(PATIENCE)).isEqualTo(200);
    }

    @Test
    void aLookupThatIsAnsweredFromTheOldVersionForLongSaysSoOnce() {
        Aliases aliases = loaded(WHOLE);

        List<String> log = logOf(() -> {
            for (int part = 1; part <= 4; part++) {
                box.write("a: " + part + "\n");
                pass(3);
                assertThat(seen(aliases)).isEqualTo(WHOLE);
            }
        });

        assertThat(log)
                .singleElement()
                .asString()
                .startsWith(box.file + ": seems to be half written")
                .endsWith("lookups answer from its last whole version");
    }

    @Test
    void anAliasesThatOnlyListsIsGuardedToo() {
        Aliases aliases = box.aliases(WHOLE);
        assertThat(all(aliases.entries())).hasSize(4);
        box.write("a: 1\n");

        CompletableFuture<Long> count = aliases.entries().count().toFuture();
        assertWaits(count);
        box.write(WHOLE);

        assertThat(count).succeedsWithin(PATIENCE).isEqualTo(4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 4096})
    void aFirstLoadWaitsForAFileThatLooksCut(int length) throws InterruptedException {
        String text = "# generated\n" + numbered(1000);
        box.write(text);
        // A file with no entries counts only if it was not just created.
        Thread.sleep(length < 4096 ? 1100 : 0);
        box.write(text.substring(0, length));

        CompletableFuture<AliasEnt> answer =
                box.build(same -> same).byName("alias-999").toFuture();
        assertWaits(answer);
        box.write(text);

        assertThat(whileSecondsPass(answer)).isEqualTo(entry("alias-999", "user999@example.org"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# generated\n"})
    void andForTheWriterThatThenStartsAgain(String part) {
        box.write(numbered(1000).substring(0, 4096));
        CompletableFuture<AliasEnt> answer = box.build(same -> same).byName("d").toFuture();
        assertWaits(answer);

        box.write(part);
        assertWaits(answer);
        box.write(WHOLE);

        assertThat(whileSecondsPass(answer)).isEqualTo(entry("d", "bob@example.com"));
    }

    @Test
    void aFirstLoadTakesAnOrdinaryEditWithoutTheClockMoving() throws InterruptedException {
        box.write("");
        Thread.sleep(100);
        box.write(WHOLE);

        assertThat(box.build(same -> same).byName("d").block(PATIENCE)).isEqualTo(entry("d", "bob@example.com"));
    }

    @Test
    void aFirstListingWaitsForAListThatWasJustEditedEvenIfItComesLate() throws InterruptedException {
        box.write("list", "ann\n");
        Aliases aliases = box.aliases(numbered(20_000) + "team: :include:list\n");
        Thread.sleep(100);
        box.write("list", numbered(100).replace(":", ",") + "last");

        assertThat(aliases.entries().blockLast(PATIENCE).members()).hasSize(201);
    }

    @Test
    void theGlibcDialectBelievesWhatItFinds() {
        box.write(WHOLE);
        Aliases aliases = box.build(builder -> builder.dialect(Dialect.GLIBC));
        assertThat(seen(aliases)).isEqualTo(WHOLE);

        box.write("");

        assertThat(seen(aliases)).isEmpty();
    }
}
