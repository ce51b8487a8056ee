package org.aliasent.conformance;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Repeatable files of entries {@code alias-0} to {@code alias-(N-1)}, about 46 bytes each. */
record Inputs(Path folder) {

    Path file(int entries) throws IOException {
        Path file = folder.resolve("aliases-" + entries);
        if (!Files.exists(file)) {
            Path partial = folder.resolve("partial");
            try (Writer out = Files.newBufferedWriter(partial)) {
                write(entries, out);
            }
            Files.move(partial, file);
        }
        return file;
    }

    /** A million entries of one shape. {@code line} has {@code %1$d} for the entry's number. */
    Path shapedFile(String name, String line) throws IOException {
        Path file = folder.resolve("shape-" + name);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int entry = 0; entry < 1_000_000; entry++) {
                out.write(line.replace("%1$d", String.valueOf(entry)));
            }
        }
        return file;
    }

    Path withCrLf(Path file) throws IOException {
        return Files.writeString(
                folder.resolve(file.getFileName() + "-crlf"),
                Files.readString(file).replace("\n", "\r\n"));
    }

    /** Each entry includes a file of its own, with 100 members. */
    Path fileOfIncludes(int entries) throws IOException {
        Path lists = Files.createDirectories(folder.resolve("lists"));
        List<String> members = IntStream.range(0, 100)
                .mapToObj(member -> "user" + member + "@example.org")
                .toList();
        StringBuilder text = new StringBuilder();
        for (int entry = 0; entry < entries; entry++) {
            Path list = lists.resolve("list-" + entry);
            text.append(
                    "alias-" + entry + ": :include:" + (Files.exists(list) ? list : Files.write(list, members)) + "\n");
        }
        return Files.writeString(folder.resolve("includes-" + entries), text);
    }

    /** One entry, {@code alias-0}, on one line. */
    Path wideFile(int members) throws IOException {
        return Files.writeString(
                folder.resolve("wide-" + members),
                IntStream.range(0, members)
                        .mapToObj(member -> "user" + member)
                        .collect(Collectors.joining(", ", "alias-0: ", "\n")));
    }

    /** Each entry names one list, which has as many members. */
    Path sharedList(int entries) throws IOException {
        return Files.writeString(
                folder.resolve("shared-" + entries),
                repeat(entries, "alias-%d: list\n") + "list: ann" + repeat(entries, ",\n\tuser%d@example.org"));
    }

    /** Each entry names one of two lists, which name each other and have as many members each. */
    Path listsInALoop(int entries, String firstMember) throws IOException {
        return Files.writeString(
                folder.resolve("loop-" + entries + "-" + firstMember),
                repeat(entries / 2, "alias-%d: one\n")
                        + repeat(entries / 2, "other-%d: two\n")
                        + ("one: " + firstMember + ", two" + repeat(entries, ",\n\tuser%d@example.org"))
                        + ("\ntwo: one" + repeat(entries, ",\n\tuser%d@example.net")));
    }

    private static String repeat(int times, String text) {
        return IntStream.range(0, times)
                .mapToObj(number -> text.replace("%d", String.valueOf(number)))
                .collect(Collectors.joining());
    }

    private static void write(int entries, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int entry = 0; entry < entries; entry++) {
            if (entry % 20 == 0) {
                out.write("# section " + entry / 20 + "\n");
            }
            out.write("alias-" + entry + ":\t");
            int percent = random.nextInt(100);
            int members = percent < 70 ? 1 : percent < 85 ? 2 : percent < 95 ? 3 : 8;
            for (int member = 0; member < members; member++) {
                out.write(member == 0 ? "" : member % 4 == 0 ? ",\n\t" : ", ");
                out.write("user" + random.nextInt(1_000_000) + (random.nextInt(10) < 6 ? "@example.org" : ""));
            }
            out.write('\n');
        }
    }

    static List<String> randomNames(int count, int entries) {
        return new SplittableRandom(2)
                .ints(count, 0, entries)
                .mapToObj(entry -> "alias-" + entry)
                .toList();
    }
}
