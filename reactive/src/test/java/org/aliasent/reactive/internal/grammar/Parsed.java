package org.aliasent.reactive.internal.grammar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.lines.Chunk;
import org.aliasent.reactive.internal.packed.PackedEntries;
import org.aliasent.reactive.internal.text.ParserOptions;

/** All that the parser makes of some bytes, when they are fed in pieces of the given sizes. */
record Parsed(List<AliasEnt> entries, List<String> places, List<Diagnostic> diagnostics, String failure) {

    static Parsed of(byte[] input, ParserOptions options, Includes includes, IntSupplier pieceSizes) {
        Findings findings = Findings.forReport();
        AliasParser parser = new AliasParser(Path.of("/aliases"), options, includes, findings);
        List<AliasEnt> entries = new ArrayList<>();
        List<String> places = new ArrayList<>();
        try {
            int from = 0;
            do {
                int to = (int) Math.min(input.length, (long) from + pieceSizes.getAsInt());
                parser.feed(Chunk.of(Arrays.copyOfRange(input, from, to), to == input.length));
                while (parser.hasWork()) {
                    PackedEntries batch = parser.nextBatch();
                    batch.forEach(entries::add);
                    for (int entry = batch.first(); entry < batch.limit(); entry = batch.next(entry)) {
                        places.add(batch.line(entry) + (batch.isHidden(entry) ? " hidden" : ""));
                    }
                }
                from = to;
            } while (from < input.length);
            return new Parsed(entries, places, findings.toList(), "");
        } catch (AliasException refused) {
            return new Parsed(entries, places, findings.toList(), refused.getMessage());
        }
    }
}
