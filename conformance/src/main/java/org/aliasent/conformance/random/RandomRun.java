package org.aliasent.conformance.random;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.aliasent.conformance.Conformance;
import org.aliasent.conformance.Verdict;
import org.aliasent.conformance.isolation.Scratch;
import org.aliasent.conformance.text.Visible;

/** Compares on many random files, and shrinks the first that fails. */
public final class RandomRun {

    private static final String ALIASES = "aliases";
    private static final Duration TIME_TO_SHRINK = Duration.ofSeconds(60);

    private final Conformance conformance;
    private final Scratch folder;

    private RandomRun(Conformance conformance, Scratch folder) {
        this.conformance = conformance;
        this.folder = folder;
    }

    public static Verdict run(Conformance conformance, int count, long seed) {
        try (Scratch folder = Scratch.create()) {
            return new RandomRun(conformance, folder).run(count, seed);
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private Verdict run(int count, long seed) throws IOException {
        Map<String, Integer> defects = new TreeMap<>();
        for (int number = 0; number < count; number++) {
            // Each file has a seed of its own, so that one can be made again without the others.
            RandomFile random = new RandomFile(new SplittableRandom(seed + number), folder.path());
            for (String include : RandomFile.INCLUDES) {
                folder.write(include, random.include());
            }
            String text = random.aliases();
            Verdict verdict = check(ALIASES, text);
            if (!verdict.conforms()) {
                return shrunk(text, verdict, "the random file of --random 1 --seed " + (seed + number));
            }
            verdict.knownDefects().forEach(defect -> defects.merge(defect, 1, Integer::sum));
        }
        List<String> counts = defects.entrySet().stream()
                .map(defect -> defect.getKey() + " in " + defect.getValue())
                .toList();
        return new Verdict(count + " random files from seed " + seed, List.of(), counts);
    }

    private Verdict check(String name, String text) {
        try {
            folder.write(name, text);
            return conformance.check(folder.resolve(ALIASES));
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private static UncheckedIOException cannotWrite(IOException failure) {
        return new UncheckedIOException("cannot write a random file: " + failure, failure);
    }

    private Verdict shrunk(String text, Verdict first, String subject) throws IOException {
        Instant deadline = Instant.now().plus(TIME_TO_SHRINK);
        String smallest = shrink(ALIASES, text, deadline);
        List<String> report = new ArrayList<>(List.of("  shrunk to: " + Visible.bytes(smallest)));
        for (String include : RandomFile.INCLUDES) {
            if (smallest.contains(include)) {
                report.add("  " + include + ": "
                        + Visible.bytes(
                                shrink(include, Files.readString(folder.resolve(include), ISO_8859_1), deadline)));
            }
        }
        Verdict last = check(ALIASES, smallest);
        report.addAll((last.conforms() ? first : last).differences());
        return new Verdict(subject, report, List.of());
    }

    private String shrink(String name, String text, Instant deadline) throws IOException {
        String smallest = Shrinker.shrink(
                text,
                smaller -> Instant.now().isBefore(deadline)
                        && !check(name, smaller).conforms());
        folder.write(name, smallest);
        return smallest;
    }
}
