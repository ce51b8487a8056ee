package org.aliasent.reactive.reading;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.AliasLimitException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.FullHeap;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.SmallHeap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.StepVerifier;

class LimitsTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private void repeat(String head, String piece, int times) throws IOException {
        try (Writer out = Files.newBufferedWriter(box.file)) {
            out.write(head);
            for (int written = 0; written < times; written++) {
                out.write(piece);
            }
        }
    }

    private void assertRefused(String operation, String... words) throws Exception {
        assertThat(SmallHeap.run("256m", operation, box.file))
                .startsWith("limit: ")
                .hasLineCount(1)
                .contains(words);
    }

    @Test
    @Tag("thorough")
    void aLineOf200Megabytes() throws Exception {
        repeat("a: ", "x".repeat(1000), 200_000);

        assertRefused("list", ":1: alias \"a\"", "16777216", "maxEntryBytes");
        assertRefused("lookup", "maxEntryBytes");
    }

    @Test
    @Tag("thorough")
    void anOverlongLineOfManyMembersIsRefusedBeforeTheyFillTheHeap() throws Exception {
        repeat("a: ", "é,".repeat(1000), 6000);

        assertThat(SmallHeap.run("72m", "list", box.file)).contains(":1: alias \"a\"", "16777216");
    }

    @Test
    @Tag("thorough")
    void aLongIncludeIsCheckedInASmallHeapAndSoLongAnAliasIsRefused() throws Exception {
        String members = Sandbox.lines(300_000, number -> "u" + number + ",");
        box.write("a: :include:" + box.write("list", members));
        assertThat(SmallHeap.run("96m", "check", box.file))
                .as("long-entry and large-include")
                .isEqualToIgnoringNewLines("2");

        box.write("a:\n " + members.replace("\n", "\n "));
        assertThat(SmallHeap.run("96m", "check", box.file))
                .startsWith("limit: ")
                .contains("heap cannot hold", "-Xmx");
    }

    @Test
    void includesThatNestTooDeep() throws Exception {
        for (int level = 0; level < 17; level++) {
            box.write("level" + level, ":include:level" + (level + 1) + "\n");
        }
        box.write("a: :include:level0\n");

        assertRefused("lookup", "16 deep", "maxIncludeDepth");
    }

    @Test
    @Tag("thorough")
    void includesThatFanOutTenfold() throws Exception {
        for (int level = 0; level < 12; level++) {
            box.write("level" + level, (":include:level" + (level + 1) + "\n").repeat(10));
        }
        box.write("level12", "");
        box.write("a: :include:level0\n");

        assertRefused("lookup", "maxEntryBytes");
    }

    @Test
    @Tag("thorough")
    void oneLargeListIncludedByEveryAlias() throws Exception {
        box.write("list", lines(100_000, number -> "user" + number + "@example.org"));
        box.write(lines(5000, number -> "a" + number + ": :include:list"));

        assertRefused("lookup", "maxIndexBytes");
    }

    @Test
    @Tag("thorough")
    void anEntryWhoseMembersWouldFillTheHeap() throws Exception {
        repeat("a: ", "x,".repeat(1000), 8000);

        assertRefused("lookup", "heap", "-Xmx");
    }

    @Test
    @Tag("thorough")
    void aFileLargerThanTheHeapIsListedButNotIndexed() throws Exception {
        repeat("", numbered(1000), 4000);

        assertThat(SmallHeap.run("32m", "list", box.file)).isEqualToIgnoringNewLines("4000000");
        assertThat(SmallHeap.run("64m", "lookup", box.file))
                .startsWith("limit: ")
                .contains("heap cannot hold", "-Xmx");
    }

    @Test
    @Tag("thorough")
    void aHeapThatOthersFillFailsOneCallAndTheNextIsRight() throws Exception {
        box.write(numbered(30_000));

        assertThat(SmallHeap.run(FullHeap.class, "-XX:+UseSerialGC", "32m", "8", box.file))
                .endsWith("recovered\n");
    }

    @Test
    void theIndexLimitCountsEachUseOfAnIncludeAndSparesListings() {
        box.write("list", "x".repeat(99) + "\n");
        box.write("a: :include:list\nb: :include:list\n");
        int exactly = 34 + 200;

        assertThat(box.build(builder -> builder.maxIndexBytes(exactly))
                        .byName("a")
                        .block())
                .isNotNull();
        Aliases tight = box.build(builder -> builder.maxIndexBytes(exactly - 1));
        StepVerifier.create(tight.byName("a"))
                .verifyErrorMatches(error -> error instanceof AliasLimitException
                        && error.getMessage().contains("233 bytes"));
        assertThat(all(tight.entries())).hasSize(2);

        box.replace("a: small\n");
        assertThat(tight.byName("a").block()).isEqualTo(entry("a", "small"));
    }

    @Test
    void anIncludedFifoOrDeviceIsUnreadableNotEndless() throws Exception {
        assertThat(new ProcessBuilder("mkfifo", box.folder + "/fifo").start().waitFor())
                .isZero();

        assertThat(all(box.aliases("a: :include:fifo, :include:/dev/zero\n").diagnostics()))
                .filteredOn(found -> found.kind().equals("unreadable-include"))
                .hasSize(2)
                .allMatch(found -> found.message().contains("not a regular file"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u,", "u,\n ", "\"a,b\", ", "(,", "a b ,"})
    void anAliasWithVeryManyMembersIsWhole(String member) {
        Aliases aliases = box.aliases("a: " + member.repeat(300_000) + " ".repeat(300_000) + "\n");

        assertThat(aliases.byName("a").block(Sandbox.PATIENCE).members()).hasSize(300_000);
    }

    @ParameterizedTest
    @CsvSource({
        "lists/in, true",
        "lists/../lists/in, true",
        "lists/link-in, true",
        "secret, false",
        "lists/../secret, false",
        "lists/link-out, false",
        "lists/up/secret, false",
        "lists-2/in, false",
        "missing, false",
        "lists/dangling, false"
    })
    void theFolderPolicyStopsEscapes(String include, boolean allowed) throws IOException {
        Path lists = box.write("lists/in", "member\n").getParent();
        box.write("lists-2/in", "member\n");
        Files.createSymbolicLink(lists.resolve("link-in"), Path.of("in"));
        Files.createSymbolicLink(lists.resolve("link-out"), box.write("secret", "member\n"));
        Files.createSymbolicLink(lists.resolve("up"), box.folder);
        Files.createSymbolicLink(lists.resolve("dangling"), box.folder.resolve("missing"));
        box.write("lists/outer", ":include:../" + include);
        box.write("a: :include:" + include + "\nnested: :include:lists/outer\n");
        Aliases aliases = box.build(builder -> builder.includePolicy(IncludePolicy.below(lists)));

        for (String name : List.of("a", "nested")) {
            if (allowed) {
                assertThat(aliases.byName(name).block().members()).containsExactly("member");
            } else {
                assertThat(aliases.byName(name).block().members())
                        .singleElement()
                        .asString()
                        .startsWith(":include:");
                StepVerifier.create(aliases.expand(name))
                        .verifyErrorMatches(error -> error.getMessage().contains("includePolicy"));
            }
        }
    }

    @Test
    void thePolicyOfNoneReadsNoInclude() {
        box.write("a: :include:" + box.write("list", "member\n"));

        assertThat(all(box.build(builder -> builder.includePolicy(IncludePolicy.none()))
                        .diagnostics()))
                .singleElement()
                .extracting(Diagnostic::kind)
                .isEqualTo("unreadable-include");
    }
}
