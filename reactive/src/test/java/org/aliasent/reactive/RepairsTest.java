package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.aliasent.reactive.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aliasent.Repair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

class RepairsTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private String expand(String text) {
        return text.replace('⏎', '\n').replace('␍', '\r').replace('·', ' ').replace("DIR", box.folder.toString());
    }

    /** As a user of the API would: on the bytes, from the last to the first. */
    private static void apply(List<Repair> repairs) throws IOException {
        for (int at = repairs.size() - 1; at >= 0; at--) {
            Repair repair = repairs.get(at);
            String[] lines = Files.readString(repair.file(), ISO_8859_1).split("(?<=\n)|(?<=\r)(?!\n)", repair.line());
            String before = new String(repair.before().getBytes(repair.charset()), ISO_8859_1);
            assertThat(lines[lines.length - 1]).startsWith(before);
            lines[lines.length - 1] = new String(repair.after().getBytes(repair.charset()), ISO_8859_1)
                    + lines[lines.length - 1].substring(before.length());
            Files.writeString(repair.file(), String.join("", lines), ISO_8859_1);
        }
    }

    /** ⏎ and ␍ are LF and CR, · is a blank, and the text after » is the file DIR/list. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a: ann # boss⏎b:  c ,·⏎                ¦ `# boss⏎a: ann⏎b:  c,⏎`
            a:\tann,·⏎  # bob,⏎  carl, # x⏎  dora  ¦ `# bob,⏎# x⏎a:\tann,·⏎  carl,⏎  dora`
            a: ann,⏎# bob⏎⏎ carl⏎ # old⏎# next⏎b: c ¦ `# bob⏎# old⏎a: ann,⏎ carl⏎# next⏎b: c`
            a: ann # ends in \\⏎⏎b: c              ¦ `# ends in \\⏎#⏎a: ann⏎⏎b: c`
            a: b␍⏎# c␍⏎d: e␍f: g                   ¦ a: b⏎# c⏎d: e⏎f: g
            \ufeffa: b⏎\ufeffc: d⏎                 ¦ a: b⏎c: d⏎
            a\u00a0:\u00a0b\u00a0,\u00a0Jo\u00a0D <j@x> ¦ a: b, Jo D <j@x>
            a: ann⏎\tbob⏎  carl                    ¦ a: ann,⏎\tbob,⏎  carl
            a: ann \\⏎bob, \\⏎ carl \\             ¦ a: ann,⏎\tbob,⏎ carl
            a: \\⏎ ann                             ¦ a:⏎ ann
            a: "|/bin/x \\⏎   -q"                  ¦ a: "|/bin/x -q"
            a: Ann Lee⏎ <ann@x>                    ¦ a: Ann Lee <ann@x>
            a: , ann,, bob⏎ , carl, "", (left)     ¦ `# (left)⏎a: ann, bob,⏎ carl,`
            a: |/bin/x -q, |"/bin/y z" # c         ¦ `# c⏎a: "|/bin/x -q", "|/bin/y z"`
            a: :INCLUDE: DIR/list»b                ¦ a: :include:DIR/list»b
            a: :include:DIR/list»b # x␍⏎ # y⏎c ,d  ¦ a: :include:DIR/list»# x⏎# y⏎b⏎c,d
            a: b·⏎no colon here⏎c: d               ¦ a: b⏎no colon here⏎c: d
            """)
    void aFaultIsMendedAndAllElseStays(String input, String mended) throws IOException {
        String[] files = expand(input).split("»", -1);
        Path list = box.write("list", files.length > 1 ? files[1] : "");
        Aliases aliases = box.aliases(files[0]);

        apply(all(aliases.repairs()));

        assertThat(Files.readString(box.file) + (files.length > 1 ? "»" + Files.readString(list) : ""))
                .isEqualTo(expand(mended));
        assertThat(all(aliases.diagnostics())).allMatch(found -> found.kind().equals("no-colon"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: ann bob",
                "a: '|/bin/x'",
                "a: /x (archive)",
                "a: Émile <e@x>",
                "a: ann@bücher.example",
                "a: (nobody)",
                "a: |/bin/x a#b",
                "# aliasent: ignore inline-comment⏎a: b # c",
                "{% if x %}⏎a: b # c⏎{% endif %}"
            })
    void whatTakesAGuessOrWouldLoseTextOrIsExceptedIsLeft(String input) {
        assertThat(all(box.aliases(expand(input)).repairs())).isEmpty();
    }

    /** The text after » is the file DIR/list. */
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            inline-comment  ¦ `a: |/bin/x -q, b # c⏎`         ¦ `a: "|/bin/x -q", b # c⏎`
            inline-comment  ¦ `a: b, # c⏎ d,⏎ e,, f⏎`         ¦ `a: b, # c⏎ d,⏎ e, f⏎`
            inline-comment  ¦ `a: b,, d # c⏎`                 ¦ `d # c⏎`
            trailing-blank  ¦ `a : b # c⏎`                    ¦ a :
            bare-line-break ¦ `a: b # c⏎ d⏎`                  ¦ ⏎ d⏎
            inline-comment  ¦ `a: :include:DIR/list⏎»b , d # c⏎` ¦ `d # c⏎`
            """)
    void anExceptionHoldsBesideASecondFault(String excepted, String input, String stays) throws IOException {
        String[] files = expand(input).split("»", -1);
        Path list = box.write("list", files.length > 1 ? files[1] : "");
        String exception = "# aliasent: ignore " + excepted + "\n";
        Aliases aliases = box.aliases(exception + files[0]);
        assertThat(all(aliases.diagnostics())).as("the second fault").isNotEmpty();

        apply(all(aliases.repairs()));

        assertThat(Files.readString(box.file) + Files.readString(list)).contains(expand(stays));
        box.write(Files.readString(box.file).replace(exception, ""));
        assertThat(all(aliases.diagnostics())).anyMatch(found -> found.kind().equals(excepted));
    }

    @Test
    void aLongRunOfBlanksInAMemberDoesNotHangTheRepair() {
        Aliases aliases = box.aliases("a: \"|x" + "\t".repeat(500_000) + "y\n z\"\n");

        assertThat(all(aliases.repairs()))
                .singleElement()
                .matches(repair -> repair.after().endsWith("y z\"\n"));
    }

    @Test
    void aRepairNamesItsLinesAndKindsAndKeepsBytesThatAreNotUtf8() throws IOException {
        Files.writeString(box.file, "a: b\nc : d # caf\u00e9\n\n# e\nf: g\n", ISO_8859_1);

        assertThat(all(box.build(same -> same).repairs()))
                .containsExactly(new Repair(
                        box.file,
                        2,
                        "c : d # caf\u00e9\n",
                        "# caf\u00e9\nc: d\n",
                        ISO_8859_1,
                        Set.of("inline-comment", "trailing-blank")));
    }

    private static final String[] GAPS = {
        ", ",
        ",",
        ",\n\t",
        " , ",
        "\n ",
        ",,",
        "\n ,",
        ",\n#C\n ",
        ",\n #C\n ",
        ", #C\n ",
        " #C\n ",
        ",\n\n ",
        ",\n \n ",
        ", \\\n",
        " \\\n ",
        ",\f",
        "\u00a0,\u00a0",
        " ",
        ",\r ",
        ", \\\n#C\n "
    };
    private static final String[] MEMBERS = {
        "n0",
        "n1",
        "n2",
        "ann",
        "\\bob",
        "jo@example.org",
        "Zoë D <z@x>",
        "Jo\n Doe <j@x>",
        "à",
        "|/bin/x -q",
        "|\"/bin/x\"",
        "\"|/bin/x\n #C\n y\"",
        "\"|/bin/x \\\ny\"",
        "/var/x",
        "\"\"",
        "ann (#C)",
        "(#C)",
        ":include:DIR/list",
        "\":include:DIR/list\"",
        ":fail: gone,\n sorry",
        ":blackhole:",
        "\"open",
        "x#y",
        "'ann'"
    };
    private static final String[] ENDS = {
        "\n",
        "\n",
        "\r\n",
        " \n",
        " #C\n",
        ",#C\\\n",
        " \\\n",
        "\n #C\n",
        "\n#C\n\n",
        "\nno colon\n",
        "\n\n ",
        "\n\ufeff",
        "\n\u00a0\n"
    };

    /** For a longer run: -Drepairs=20000. */
    @Test
    void repairsKeepEveryExpansionAndEveryCommentAndNeedNoSecondPass() throws IOException {
        int files = Integer.getInteger("repairs", Share.of(40, 600));
        int repaired = 0;
        for (int seed = 0; seed < files; seed++) {
            Random random = new Random(seed);
            AtomicInteger comments = new AtomicInteger();
            UnaryOperator<String> numberComments = text -> Pattern.compile("#C")
                    .matcher(expand(text))
                    .replaceAll(comment -> "#" + comments.incrementAndGet() + "c");
            String text = numberComments.apply(IntStream.range(0, 3)
                    .mapToObj(alias -> "n" + alias + pick(random, ": ", ":", " : ", ": #C\n ", ":\n\t")
                            + members(random, 0) + pick(random, ENDS))
                    .collect(Collectors.joining()));
            String included = numberComments.apply(members(random, 7) + pick(random, ENDS));
            Path list = box.write("list", included);
            box.write(text);
            List<Object> before = expansions();

            try (Aliases aliases = Aliases.file(box.file)) {
                int faults = all(aliases.diagnostics()).size();
                List<Repair> repairs = all(aliases.repairs());
                apply(repairs);

                String after = Files.readString(box.file) + "»" + Files.readString(list);
                String story = "seed " + seed + ":\n" + text + "»" + included + "\nbecame\n" + after;
                assertThat(expansions()).as(story).isEqualTo(before);
                IntStream.rangeClosed(1, comments.get())
                        .forEach(comment -> assertThat(after).as(story).containsOnlyOnce("#" + comment + "c"));
                assertThat(all(aliases.repairs())).as(story).isEmpty();
                assertThat(all(aliases.diagnostics())).as(story).hasSizeLessThan(faults + (repairs.isEmpty() ? 1 : 0));
                repaired += repairs.isEmpty() ? 0 : 1;
            }
        }
        assertThat(repaired).isGreaterThan(files * 9 / 10);
    }

    private List<Object> expansions() {
        try (Aliases aliases = Aliases.file(box.file)) {
            return all(Flux.just("n0", "n1", "n2")
                    .concatMap(name -> aliases.expand(name)
                            .collectList()
                            .<Object>map(same -> same)
                            .onErrorReturn("fails")));
        }
    }

    /** The last {@code leftOut} kinds of member are not used. */
    private static String members(Random random, int leftOut) {
        return IntStream.range(0, random.nextInt(1, 4))
                .mapToObj(at -> (at == 0 ? "" : pick(random, GAPS)) + MEMBERS[random.nextInt(MEMBERS.length - leftOut)])
                .collect(Collectors.joining());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
