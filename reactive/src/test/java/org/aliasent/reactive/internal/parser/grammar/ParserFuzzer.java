package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import reactor.core.publisher.Flux;

/** Jazzer's target; docs/architecture.md has the command. Any exception but the parser's own refusals is a finding. */
public final class ParserFuzzer {

    private ParserFuzzer() {}

    /** The first byte chooses the settings, and every include is the second half of the input. */
    public static void fuzzerTestOneInput(byte[] data) {
        if (data.length == 0) {
            return;
        }
        int settings = Byte.toUnsignedInt(data[0]);
        byte[] input = Arrays.copyOfRange(data, 1, data.length);
        Charset charset = (settings & 2) == 0 ? null : (settings & 4) == 0 ? UTF_8 : Charset.forName("Shift_JIS");
        ParserOptions options = new ParserOptions(
                (settings & 1) == 0 ? STANDARD : GLIBC, charset, (settings & 8) == 0 ? 20_000 : 50, 3, false);
        IncludeResolver includes =
                (file, includers, atMost) -> Arrays.copyOfRange(input, input.length / 2, input.length);

        Parsed whole = Parsed.of(input, options, includes, () -> Integer.MAX_VALUE);
        Parsed split = Parsed.of(input, options, includes, () -> 1 + (settings >> 4));

        if (!whole.equals(split)) {
            throw new AssertionError("whole: " + whole + "\nsplit: " + split);
        }
        try (Aliases aliases = Aliases.builder()
                .content("fuzz", input)
                .localDomains("local")
                .recipientDelimiters("+")
                .build()) {
            Flux.concat(aliases.diagnostics(), aliases.repairs())
                    .onErrorComplete(AliasException.class)
                    .blockLast();
        }
        for (AliasEnt entry : whole.entries()) {
            if (entry.name().isEmpty()
                    || entry.members().contains("")
                    || entry.destinations().isEmpty()) {
                throw new AssertionError("an empty part: " + entry);
            }
        }
    }
}
