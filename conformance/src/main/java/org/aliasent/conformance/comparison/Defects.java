package org.aliasent.conformance.comparison;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aliasent.conformance.text.GlibcLines;

/** The causes of glibc's three known defects in one input, and that input without them. */
public final class Defects {

    public static final String EMPTY_MEMBER = "empty-member-hang";
    public static final String LONG_ENTRY = "long-entry-lost";
    public static final String LONG_COMMENT = "long-comment-tail";

    // getent lists into 1,024 bytes, which hold the strings, a pointer for each member and the line being read.
    private static final int BUFFER = 1024;
    private static final int POINTER = 8;
    private static final String INCLUDE = ":include:";
    private static final Pattern LEADING_COMMAS = Pattern.compile("^(\\s*+),[\\s,]*");
    private static final Pattern REPEATED_COMMAS = Pattern.compile(",\\s*+,[\\s,]*");

    private final Set<String> causes = new TreeSet<>();
    private final List<Integer> longMemberStarts = new ArrayList<>();
    private final List<String> longNames = new ArrayList<>();
    private final StringBuilder withoutEmptyMembers = new StringBuilder();
    private final StringBuilder withoutAny = new StringBuilder();

    public Defects(String text) throws IOException {
        for (GlibcLines.Block block : GlibcLines.blocks(text)) {
            String mended =
                    block.lines().stream().map(Defects::withoutEmptyMembers).collect(Collectors.joining());
            if (!mended.equals(block.text())) {
                causes.add(EMPTY_MEMBER);
            }
            if (block.name().isEmpty() ? mended.indexOf(':', BUFFER - 2) >= 0 : fillsBuffer(block)) {
                causes.add(block.name().isEmpty() ? LONG_COMMENT : LONG_ENTRY);
                longNames.add(block.name());
                if (!block.name().isEmpty()) {
                    longMemberStarts.add(withoutEmptyMembers.length()
                            + block.lines().get(0).head().length());
                }
                withoutAny.append("#\n");
            } else {
                withoutAny.append(mended);
            }
            withoutEmptyMembers.append(mended);
        }
    }

    private static String withoutEmptyMembers(GlibcLines.Line line) {
        String members = LEADING_COMMAS.matcher(line.members()).replaceFirst("$1");
        return line.head() + REPEATED_COMMAS.matcher(members).replaceAll(",") + line.tail();
    }

    private static boolean fillsBuffer(GlibcLines.Block entry) throws IOException {
        Usage usage = new Usage();
        for (GlibcLines.Line line : entry.lines()) {
            usage.read(line.text());
            usage.kept += line.head().isEmpty() ? 0 : entry.name().length() + 1;
            for (String member : GlibcLines.members(line.members())) {
                if (member.startsWith(INCLUDE)) {
                    usage.include(member.substring(INCLUDE.length()));
                } else {
                    usage.keep(member);
                }
            }
        }
        return usage.peak >= BUFFER - POINTER;
    }

    private static final class Usage {
        long kept;
        long peak;

        void read(String line) {
            peak = Math.max(peak, kept + line.length());
        }

        void keep(String member) {
            kept += member.length() + 1 + POINTER;
            read("");
        }

        void include(String path) throws IOException {
            Optional<Path> file = GlibcLines.includedFile(path);
            for (String line : GlibcLines.lines(file.isPresent() ? Files.readString(file.get(), ISO_8859_1) : "")) {
                read(line);
                GlibcLines.members(GlibcLines.content(line)).forEach(this::keep);
            }
        }
    }

    Set<String> causes() {
        return causes;
    }

    /** The names of the entries that a listing may lose. */
    List<String> longNames() {
        return longNames;
    }

    public String withoutEmptyMembers() {
        return withoutEmptyMembers.toString();
    }

    /** Puts one more member at the front of each long entry, which moves the place where it meets a buffer's end. */
    String shiftedBy(String member) {
        StringBuilder shifted = new StringBuilder();
        int from = 0;
        for (int start : longMemberStarts) {
            shifted.append(withoutEmptyMembers, from, start).append(member).append(',');
            from = start;
        }
        return shifted.append(withoutEmptyMembers, from, withoutEmptyMembers.length())
                .toString();
    }

    String withoutAny() {
        return withoutAny.toString();
    }
}
