package org.aliasent.reactive.reading;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.aliasent.AliasException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A process that runs as root shows nobody a file that they could not read. Ann is the user 4001. */
class IncludeOwnersTest {

    private static final String SECRET = "s3cret";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** Root's aliases include {@code ann/list}, in a folder of hers. */
    @BeforeEach
    void makeAHost() throws Exception {
        boolean root = Files.getAttribute(box.folder, "unix:uid").equals(0);
        assertThat(root || !Boolean.getBoolean("aliasent.noSkips"))
                .as("running as root")
                .isTrue();
        assumeTrue(root, "needs root, to give files away");
        box.write("a: :include:ann/list\nb: bob\n");
        box.write("shadow", SECRET + " x\n");
        box.write("private/list", SECRET + "\n");
        box.write("public", "pat\n");
        box.write("ann/own", "olga\n");
        shell("chmod 755 .; chmod 644 public private/list; chmod 600 shadow ann/own; chmod 700 private ann");
    }

    /** Everything in her folder becomes Ann's. */
    private void shell(String script) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("bash", "-ec", "umask 022; " + script + "; chown -hR 4001 ann")
                        .directory(box.folder.toFile())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
    }

    private static String everythingFrom(Aliases aliases) {
        List<Publisher<?>> calls = List.of(
                aliases.byName("a"), aliases.expand("a"), aliases.entries(), aliases.diagnostics(), aliases.repairs());
        return all(Flux.fromIterable(calls)
                        .concatMap(call -> Flux.<Object>from(call).onErrorResume(AliasException.class, Mono::just)))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo :include:$PWD/shadow >ann/list",
                "echo :include:../private/list >ann/list",
                "echo :include:../private/missing >ann/list",
                "echo :include:/proc/self/maps >ann/list",
                "ln -s ../shadow ann/list",
                "ln -s ../private ann/folder; echo 'a: :include:ann/folder/list' >aliases",
                "ln -s shadow roots-link; echo :include:../roots-link >ann/list",
                "echo :include:shadow >log; echo :include:../log >ann/list",
                "echo 'a: :include:shadow' >aliases; chown 4001 aliases",
                "chown 4002 shadow; echo :include:../shadow >ann/list",
                "chmod 604 shadow; echo :include:../shadow >ann/list",
                "echo 'a: s3cret' >shadow; ln -s ../shadow ann/aliases; ln -sf ann/aliases aliases"
            })
    void whatAnnCouldNotReadIsRefused(String setUp) throws Exception {
        shell(setUp);

        assertThat(everythingFrom(box.build(same -> same)))
                .contains("a file or link of user 4001 names it")
                .doesNotContain(SECRET, "no such file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chgrp 4100 team; chmod 664 team                                 | a file that group 4100 may write
            chgrp 4100 team; chmod 664 team; chmod 640 shadow               | a file that group 4100 may write
            chgrp 4100 team .; chmod 664 team; chmod 750 .                  | a file that group 4100 may write
            chmod 666 team                                                  | a file that everyone may write
            chgrp 4100 team shadow; chmod 666 team; chmod 640 shadow        | a file that everyone may write
            chown 4001:4100 team shadow; chmod 664 team                     | a file that group 4100 may write
            chown 4001 team shadow; chmod 666 team                          | a file that everyone may write
            chmod 666 team; echo 'a: :include:private/../team' >aliases     | a file that everyone may write
            chmod 666 team; ln -s ../team private/t; echo 'a: :include:private/t' >aliases; echo :include:$PWD/private/list >team | a file that everyone may write
            chmod 666 team; ln team private/t; echo 'a: :include:private/t' >aliases; echo :include:$PWD/private/list >team       | a file that everyone may write
            """)
    void soIsWhatThoseCouldNotReadWhoMayWriteRootsList(String setUp, String namer) throws Exception {
        shell("echo 'a: :include:team' >aliases; echo :include:shadow >team; " + setUp);

        assertThat(everythingFrom(box.build(same -> same)))
                .contains(namer + " names it")
                .doesNotContain(SECRET);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chmod 664 team",
                "chgrp 4100 team",
                "chmod 666 team members; chmod 700 .",
                "chgrp 4100 team members; chmod 664 team; chmod 640 members",
                "chgrp 4100 team members .; chmod 664 team; chmod 640 members; chmod 750 .",
                "chmod 666 team; chmod 644 members",
                "chown 4001:4001 team members; chmod 664 team"
            })
    void aSharedListIncludesWhatItsWritersCouldRead(String setUp) throws Exception {
        shell("echo 'a: :include:team' >aliases; echo :include:members >team; echo mia >members; chmod 600 members; "
                + setUp);

        assertThat(all(box.build(same -> same).expand("a")))
                .map(Destination::value)
                .containsExactly("mia");
    }

    @Test
    void alsoIfRootsOwnAliasHasJustReadIt() throws Exception {
        shell("echo :include:$PWD/shadow >ann/list; printf 'r: :include:shadow\\na: :include:ann/list\\n' >aliases");
        Aliases aliases = box.build(same -> same);

        assertThat(aliases.byName("r").block()).isEqualTo(entry("r", SECRET + " x"));
        assertThat(aliases.byName("a").block().toString()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo :include:own >ann/list                     | olga
            echo :include:../public >ann/list               | pat
            ln -s own ann/list                              | olga
            ln -s ../public ann/list                        | pat
            echo 'a: :include:private/list' >aliases        | s3cret
            """)
    void whatSheCouldReadOrDidNotNameIsIncluded(String setUp, String user) throws Exception {
        shell(setUp);

        assertThat(all(box.build(same -> same).expand("a")))
                .map(Destination::value)
                .containsExactly(user);
    }

    @Test
    void onlyAnyOrTheGlibcDialectLiftsTheRule() throws Exception {
        shell("ln -s ../private/list ann/list; echo \"a: :include:$PWD/ann/list\" >aliases");

        assertThat(everythingFrom(box.build(builder -> builder.includePolicy(IncludePolicy.any()))))
                .contains(SECRET);
        assertThat(everythingFrom(box.build(builder -> builder.includePolicy(IncludePolicy.below(box.folder)))))
                .doesNotContain(SECRET);
        assertThat(everythingFrom(box.build(builder -> builder.dialect(Dialect.GLIBC))))
                .contains(SECRET);
        box.replace("a: :include:/ann/list\n");
        assertThat(everythingFrom(box.build(builder -> builder.includePolicy(IncludePolicy.rootedAt(box.folder)))))
                .doesNotContain(SECRET);
    }

    @Test
    void aPolicyOfNoIncludesStillGuardsTheAliasesFile() throws Exception {
        shell("echo 'a: s3cret' >shadow; ln -s ../shadow ann/aliases");

        assertThat(everythingFrom(box.build(builder ->
                        builder.file(box.folder.resolve("ann/aliases")).includePolicy(IncludePolicy.none()))))
                .doesNotContain(SECRET);
    }

    @Test
    void openingTheFolderUpIsNoticed() throws Exception {
        shell("echo :include:../private/list >ann/list; sleep 0.05");
        Thread.sleep(50);
        Aliases aliases = box.build(same -> same);
        assertThat(aliases.byName("a").block().toString()).doesNotContain(SECRET);

        Files.setAttribute(box.folder.resolve("private"), "unix:mode", 0755);
        box.passStalenessDeadline();

        assertThat(aliases.byName("a").block()).isEqualTo(entry("a", SECRET));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void swappingAFolderForALinkDuringTheReadShowsNothing(boolean byOwner) throws Exception {
        shell("mkdir ann/lists; echo olga >ann/lists/list; ln -s ../private ann/link");
        box.replace("a: :include:ann/lists/list\n");
        Process swapper = new ProcessBuilder(
                        "perl",
                        "-e",
                        "chdir 'ann'; alarm 60; while (1) { rename 'lists', 'x'; rename 'link', 'lists'; select undef, undef, undef, 1e-5;"
                                + " rename 'lists', 'link'; rename 'x', 'lists'; select undef, undef, undef, 1e-5 }")
                .directory(box.folder.toFile())
                .start();
        try {
            for (int round = 0; round < Share.of(150, 1500); round++) {
                Aliases.Builder builder = Aliases.builder().file(box.file).maxStaleness(Duration.ZERO);
                try (Aliases aliases = (byOwner
                                ? builder
                                : builder.includePolicy(IncludePolicy.below(box.folder.resolve("ann"))))
                        .build()) {
                    assertThat(String.valueOf(aliases.byName("a")
                                    .onErrorComplete(AliasException.class)
                                    .block()))
                            .doesNotContain(SECRET);
                }
            }
        } finally {
            swapper.destroyForcibly().waitFor();
        }
    }
}
