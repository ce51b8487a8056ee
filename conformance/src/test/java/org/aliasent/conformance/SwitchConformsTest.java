package org.aliasent.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The service nope is not installed; the others are src/test/c/module.c. */
class SwitchConformsTest {

    @TempDir
    Path folder;

    static Stream<String> configurations() {
        Stream<String> lines = """
                files
                files files
                files nisplus
                nope
                nope files
                Files
                dns files
                dns [UNAVAIL=return] files
                ../x files
                files,files
                files good
                good files
                busy files
                down files
                files down
                empty files
                global files
                nolist files
                files nolist good
                nolist [UNAVAIL=return] files
                nolookup files
                files nolookup
                stop files
                files stop good
                stop [!SUCCESS=continue] files
                stop [!NOTFOUND=continue] files
                stop [SUCCESS=continue] files
                good [NOTFOUND=return] files
                files [notfound=RETURN] good
                files[NOTFOUND=return]good
                files [ NOTFOUND = return ] good
                busy [TRYAGAIN=return] files
                down [!UNAVAIL=return] files
                down [!SUCCESS=return] files
                nope [UNAVAIL=return] files
                nope [NOTFOUND=return] files
                nope [UNAVAIL=merge] files
                files [SUCCESS=continue]
                files [SUCCESS=continue] good
                files [SUCCESS=continue] nope
                files [SUCCESS=continue] nope good
                empty files [SUCCESS=continue] good
                empty files [SUCCESS=continue] nope
                files [SUCCESS=merge] good
                files [SUCCESS=merge] good good
                files [SUCCESS=merge] empty [SUCCESS=continue] good
                files [NOTFOUND=merge] good
                files [NOTFOUND=return NOTFOUND=continue] good
                files [NOTFOUND=return !NOTFOUND=continue] good
                files [NOTFOUND=continue] [NOTFOUND=return] good
                [NOTFOUND=return] files
                files ] good
                files [bad] good
                files []
                files [NOTFOUND=return
                files [! NOTFOUND=return]
                files [NOTFOUND=return,UNAVAIL=return]
                files [TRYAGAIN=3]
                files # good
                files#x
                """.lines().map(line -> "aliases: " + line + "\n");
        return Stream.concat(
                lines,
                Stream.of(
                        "",
                        "aliases\n",
                        "aliases:\n",
                        "aliases good\n",
                        " aliases : : good\n",
                        "aliases: good",
                        "Aliases: good\n",
                        "#aliases: good\n",
                        "aliases: good\r\n",
                        "aliases: good\0 files\n",
                        "aliases\0\n",
                        "aliases: good\\\n files\n",
                        "aliases: good\naliases: files\n",
                        "aliases: files\naliases: good",
                        "aliases: files [bad]\naliases: files\n",
                        "passwd: files [bad]\n",
                        "passwd: files [bad]",
                        "sudoers: files [bad]\n"));
    }

    static Stream<String> share() {
        List<String> all = configurations().toList();
        return IntStream.range(0, all.size())
                .filter(at -> at % Needs.share(8, 1) == 0)
                .mapToObj(all::get);
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("share")
    void agreesWithGetent(String conf) throws Exception {
        assertThat(differences(conf, "both: near\nlocal: x\n")).isEmpty();
    }

    /** Without merge, which has its rows above: where "files" misses after a merged hit, getent prints a garbled entry. */
    @Test
    void randomChainsAgreeWithGetentAlsoOnAnEmptyOrMissingFile() throws Exception {
        Random random = new Random(Long.getLong("seed", 1));
        Function<String, String> pick = words -> words.split(" ", -1)[random.nextInt(words.split(" ", -1).length)];
        List<String> failures = new ArrayList<>();
        for (int round = 0; round < Integer.getInteger("chains", Needs.share(5, 300)); round++) {
            StringBuilder conf = new StringBuilder("aliases:");
            for (int services = random.nextInt(1, 5); services > 0; services--) {
                conf.append(' ').append(pick.apply("files files good busy down empty nope stop nolist nolookup"));
                if (random.nextBoolean()) {
                    conf.append(" [" + pick.apply("  !") + pick.apply("SUCCESS NOTFOUND UNAVAIL TRYAGAIN") + "="
                            + pick.apply("return continue") + "]");
                }
            }
            String text = Arrays.asList("both: near\nlocal: x\n", "both: near\nlocal: x\n", "", null)
                    .get(random.nextInt(4));
            differences(conf + "\n", text).stream()
                    .limit(1)
                    .forEach(difference -> failures.add(conf + " on " + text + difference));
        }
        assertThat(failures).isEmpty();
    }

    private List<String> differences(String conf, String text) throws Exception {
        Needs.modules();
        Path file = folder.resolve("aliases");
        Files.deleteIfExists(file);
        if (text != null) {
            Files.writeString(file, text);
        }
        return Needs.namespace()
                .compare(
                        conf,
                        file,
                        Files.writeString(folder.resolve("nsswitch.conf"), conf),
                        List.of("both", "local", "remote", "big"))
                .differences();
    }
}
