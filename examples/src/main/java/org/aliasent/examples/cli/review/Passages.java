package org.aliasent.examples.cli.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.examples.cli.review.Outline.Passage;

/** Tells where a diagnostic of one side stands by the text around it, which stays when lines above come and go. */
final class Passages {

    /** These stand for all that is wrong in a file, so any edit may matter. */
    private static final Set<String> OF_A_FILE =
            Set.of("template-file", "encrypted-file", "more-warnings", "more-notes");

    private static final int MOST_LIST_BYTES = 256 * 1024 * 1024;

    private final FileVersion side;

    /** Both sides share these, so that a long text is compared once. */
    private final Map<Object, Integer> numbers;

    private final Map<Path, Outline> files = new HashMap<>();
    private final Map<Path, Integer> texts = new HashMap<>();
    private final Map<Path, List<Path>> named = new HashMap<>();
    private final IdentityHashMap<Passage, Integer> contents = new IdentityHashMap<>();
    private final Map<String, Integer> namesakes = new HashMap<>();

    Passages(FileVersion side, Map<Object, Integer> numbers) {
        this.side = side;
        this.numbers = numbers;
    }

    /** Equal on both sides if all the text is the same that decides what a server makes of the fault. */
    Object around(Diagnostic found) {
        Outline file = outlineOf(found.file());
        // It is said once, at whichever line comes first.
        boolean ofLineEnds = found.kind().equals("line-ending");
        if (ofLineEnds && found.severity() == Diagnostic.Severity.NOTE) {
            return found.message();
        }
        if (ofLineEnds || OF_A_FILE.contains(found.kind())) {
            return List.of(textOf(found.file()), listsBelow(file.lines, found.file()));
        }
        Passage passage = file.at(found.line());
        Passage entry = entryOf(found, file);
        return List.of(
                found.line() - passage.start(),
                contentOf(passage, found.file()),
                contentOf(entry, found.file()),
                isInAliasesFile(found) && entry.isEntry() ? namesakesOf(entry.stem()) : -1);
    }

    /** What a diagnostic is about, in words that an edit of its members leaves as they are. */
    String subjectOf(Diagnostic found) {
        Passage passage = outlineOf(found.file()).at(found.line());
        return isInAliasesFile(found) && passage.isEntry() ? passage.stem() : found.message();
    }

    /** Tests whether a diagnostic is on an entry with one of those stems, or in one of its lists. */
    Predicate<Diagnostic> within(Predicate<String> stems) {
        Outline main = outlineOf(side.file());
        Set<Passage> touched = Collections.newSetFromMap(new IdentityHashMap<>());
        main.entriesByStem.forEach((stem, entries) -> {
            if (stems.test(stem)) {
                touched.addAll(entries);
            }
        });
        List<String> lines =
                touched.stream().flatMap(entry -> entry.lines().stream()).toList();
        Set<Integer> lists = new HashSet<>(listsBelow(lines, side.file()));
        return found -> {
            if (!isInAliasesFile(found)) {
                return lists.contains(textOf(found.file()));
            }
            boolean ofAllLines = found.kind().equals("line-ending");
            return !ofAllLines && touched.contains(entryOf(found, main));
        };
    }

    /** The passage that suffers from the fault: an unsafe comment hides the entry below it. */
    private static Passage entryOf(Diagnostic found, Outline file) {
        return found.kind().equals("unsafe-comment") ? file.below(found.line()) : file.at(found.line());
    }

    private boolean isInAliasesFile(Diagnostic found) {
        return found.file().toAbsolutePath().equals(side.file().toAbsolutePath());
    }

    /** Their order matters, since servers differ in which of them they take. */
    private int namesakesOf(String stem) {
        return namesakes.computeIfAbsent(
                stem,
                first -> numberOf(outlineOf(side.file()).entriesByStem.getOrDefault(stem, List.of()).stream()
                        .map(entry -> contentOf(entry, side.file()))
                        .toList()));
    }

    private int contentOf(Passage passage, Path file) {
        return contents.computeIfAbsent(
                passage, first -> numberOf(List.of(passage.lines(), listsBelow(passage.lines(), file))));
    }

    /** The texts of the included files. A server that misreads an alias may use a list that moves no mail here. */
    private List<Integer> listsBelow(List<String> lines, Path file) {
        List<Integer> below = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        Deque<Path> next = new ArrayDeque<>(namedIn(lines, file));
        while (!next.isEmpty()) {
            Path list = next.remove();
            if (isNewList(list, seen)) {
                below.add(textOf(list));
                next.addAll(named.computeIfAbsent(list, first -> namedIn(outlineOf(list).lines, list)));
            }
        }
        return below;
    }

    private List<Path> namedIn(List<String> lines, Path file) {
        return UnreadIncludes.locate(UnreadIncludes.mentionedIn(lines), file, side.root());
    }

    private static boolean isNewList(Path file, Set<Path> seen) {
        try {
            // The files of /proc have no size, and reading some of them never ends.
            return Files.isRegularFile(file)
                    && Files.isReadable(file)
                    && Files.size(file) > 0
                    && Files.size(file) <= MOST_LIST_BYTES
                    && seen.add(file.toRealPath());
        } catch (IOException gone) {
            return false;
        }
    }

    private int textOf(Path file) {
        return texts.computeIfAbsent(file, first -> numberOf(outlineOf(file).text));
    }

    private Outline outlineOf(Path file) {
        return files.computeIfAbsent(file, first -> new Outline(side.io().pipes.textOf(file)));
    }

    private int numberOf(Object content) {
        return numbers.computeIfAbsent(content, first -> numbers.size());
    }
}
