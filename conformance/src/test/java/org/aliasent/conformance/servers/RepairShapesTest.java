package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aliasent.conformance.Needs;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The proof of each shape that is repaired: the real servers then agree with us, and nobody has lost mail. */
class RepairShapesTest {

    /** ⏎ is a line break and an indent. The alias a is asked for, and the text after » is the file {dir}/list. */
    private static final List<String> SHAPES = List.of(
            "\ufeffa: ann\r\n",
            "a: ann,\r bob\r",
            "a: ann,\r\r\n bob\r\r",
            "a : ann ,\u00a0bob,\fcarl",
            "a: ann,\n\n bob,\n \n carl",
            "a: ann, \\\nbob \\\n\nb: c",
            "a: , ann,, bob, (left in May)",
            "a: :INCLUDE: {dir}/list»ann",
            "a: ann@example.org bob@example.org; Carl Lee <carl@example.org>",
            "a: Ann <ann@example.org>⏎Bob <bob@example.org>",
            "a: ann@example.org⏎Bob <bob@example.org>",
            "a: b2 ann@example.org\nb2: bob",
            "a: ann⏎bob \\⏎carl@example.org",
            "a: ann,⏎# bob@example.org,⏎carl",
            "a: ann,\n# Bob <bob@example.org>,⏎carl",
            "a: ann # the boss⏎bob@example.org #2",
            "a: # all of us⏎ann",
            "a: :include:{dir}/list»ann # chair\n # the others\nbob",
            "a: ann, |/bin/x -c /etc/x.conf post a",
            "a: |\"/bin/x -q\", ann",
            "a: \"|/bin/x⏎-q\"",
            "a: /var/mail/a:b");

    @BeforeAll
    static void quiet() {
        Needs.quietLog();
    }

    @ParameterizedTest
    @EnumSource(MailServer.class)
    void eachShapeIsMendedWholeAndTakesNobodysMail(MailServer server) throws IOException {
        try (LibraryAnswers library = new LibraryAnswers("");
                RealServer real = new RealServer(server, "");
                ServerFolder folder = ServerFolder.create()) {
            int step = Needs.share(7, 1);
            for (int at = List.of(MailServer.values()).indexOf(server) % step; at < SHAPES.size(); at += step) {
                String shape = SHAPES.get(at);
                String[] files = shape.replace("⏎", "\n  ").split("»", -1);
                Map<String, String> texts = Map.of(
                        "aliases",
                        files[0] + (shape.endsWith("bob\r") ? "" : "\n"),
                        "list",
                        files[files.length - 1] + "\n");
                Path file = folder.write(texts);
                Set<String> before = real.ask(file, List.of("a")).get("a");
                Set<String> members = library.expand(file).get("a");

                LibraryAnswers.apply(library.repairs(file));

                Set<String> after = real.ask(file, List.of("a")).get("a");
                assertThat(library.diagnostics(file)).as(shape).isEmpty();
                assertThat(after).as(shape).isEqualTo(library.expand(file).get("a"));
                assertThat(Delivery.lost(before, after, members, texts.values()))
                        .as(shape)
                        .isEmpty();
            }
        }
    }
}
