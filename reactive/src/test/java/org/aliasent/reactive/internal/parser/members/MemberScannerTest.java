package org.aliasent.reactive.internal.parser.members;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the scanner passes over is never checked, so these hold it against the checks themselves. */
class MemberScannerTest {

    private static final List<String> PARTS = List.of(
            "a",
            "é",
            " ",
            "\"",
            "\\",
            "(",
            ")",
            "<",
            ">",
            "|",
            "/",
            "@",
            ".",
            ",",
            "#",
            ":",
            ";",
            "'",
            "%",
            "{{",
            "[",
            "\u3000",
            "\u00a0",
            "<a@b>",
            "\"|a",
            ":include:",
            "error:");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ann",
                "ann+x=y@example.org",
                "\\ann",
                "zoë@例え.jp",
                "/var/mail/ann",
                "|/usr/bin/procmail -a \"x y\" >>/dev/null 2>&1",
                "| /bin/cat",
                "\"|/bin/gate --url http://x/ \\\"Help, Desk\\\"\"",
                "\"/var/my mail\" (archive)",
                "Zoë O’Neil 😀 <z@example.org>",
                "\"Doe, Jo\" (sales) <jo@example.org> (#1)",
                "jo@example.org (Jo Doe)"
            })
    void passesOverEveryShapeOfWellFormedMember(String member) {
        assertThat(passes(new MemberScanner(STANDARD), member)).isTrue();
    }

    @Test
    void passesOverNoShortMemberThatNeedsALook() {
        assertThat(countPassed("", 4)).isGreaterThan(1000);
    }

    @Test
    void passesOverNoLongerMemberThatNeedsALook() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> forms =
                List.of("\"|%s\"%s%s", "\"/%s\" (%s)%s", "|%s\"%s\"%s", "%s\"%s\"<%sa>", "%s<a>%s(%s)", "%sa%s(%s)");
        long passed = Stream.generate(() -> forms.get(random.nextInt(forms.size()))
                        .formatted(someParts(random), someParts(random), someParts(random)))
                .limit(200_000)
                .filter(MemberScannerTest::isPassedWithReason)
                .count();

        assertThat(passed).isGreaterThan(10_000);
    }

    private static String someParts(SplittableRandom random) {
        return random.ints(random.nextInt(4), 0, PARTS.size())
                .mapToObj(PARTS::get)
                .collect(Collectors.joining());
    }

    private static int countPassed(String start, int moreParts) {
        int passed = !start.isEmpty() && isPassedWithReason(start) ? 1 : 0;
        for (String part : moreParts == 0 ? List.<String>of() : PARTS) {
            passed += countPassed(start + part, moreParts - 1);
        }
        return passed;
    }

    private static boolean isPassedWithReason(String member) {
        if (passes(new MemberScanner(GLIBC), member)) {
            assertThat(member).doesNotContain(",", "#").doesNotStartWith(":");
        }
        MemberScanner scanner = new MemberScanner(STANDARD);
        if (member.startsWith(" ") || !passes(scanner, member)) {
            return false;
        }
        Destination destination = Members.classify(member);
        assertThat(MemberChecks.mistake(member, destination)).as(member).isNull();
        assertThat(destination.kind()).as(member).isNotIn("include", "reject");
        assertThat(isOnePiece(member)).as(member).isTrue();
        assertThat(scanner.wasAscii() && member.chars().anyMatch(c -> c > 0x7F))
                .as(member)
                .isFalse();
        return true;
    }

    private static boolean isOnePiece(String member) {
        Nesting nesting = new Nesting();
        for (byte b : member.getBytes(UTF_8)) {
            if (!nesting.protects(b) && (b == ',' || b == '#')) {
                return false;
            }
        }
        return !nesting.isOpen() && !member.endsWith(" ");
    }

    private static boolean passes(MemberScanner scanner, String member) {
        byte[] bytes = member.getBytes(UTF_8);
        return scanner.skipMember(Arrays.copyOf(bytes, bytes.length + 1 + ByteScan.PADDING), 0) == bytes.length;
    }
}
