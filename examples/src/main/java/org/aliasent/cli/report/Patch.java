package org.aliasent.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.cli.io.FilePaths;
import org.aliasent.cli.io.Invocation;

/** Repairs as one unified diff. Its text has a char for each byte. */
public final class Patch {

    private final Set<Path> patched = new HashSet<>();
    private final Invocation io;

    public Patch(Invocation io) {
        this.io = io;
    }

    /** Says on stderr what it cannot carry. */
    public String of(List<Repair> repairs, List<Diagnostic> diagnostics) {
        diagnostics.stream()
                .filter(found -> found.kind().equals("encoding") || found.kind().equals("undecodable"))
                .map(Diagnostic::file)
                .distinct()
                .forEach(file -> io.err.say(io.copies.nameOf(file)
                        + ": a patch cannot change its encoding; convert it to UTF-8, as with iconv, and check again"));
        StringBuilder patch = new StringBuilder();
        repairs.stream()
                .collect(Collectors.groupingBy(
                        repair -> repair.file().toAbsolutePath(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(ofFile -> {
                    Path file = ofFile.get(0).file();
                    try {
                        patch.append(of(file, ofFile));
                    } catch (IOException failure) {
                        throw new AliasUnavailableException(
                                file + ": cannot be read again: " + failure.getMessage(), file, failure);
                    }
                });
        return patch.toString();
    }

    private String of(Path file, List<Repair> repairs) throws IOException {
        if (io.pipes.wasPiped(file)) {
            io.err.say(io.copies.nameOf(file) + ": a pipe cannot be patched; name the file");
            return "";
        }
        // Neither git nor patch follows a link.
        Path real = file.toRealPath();
        Path here = Path.of("").toRealPath();
        if (!real.startsWith(here)) {
            io.err.say(io.copies.nameOf(file)
                    + ": has repairs, but is outside the working directory; run this in a folder above "
                    + FilePaths.withSlashes(real.toString()));
            return "";
        }
        if (!patched.add(real)) {
            return "";
        }
        String before = Files.readString(real, ISO_8859_1);
        String name = FilePaths.withSlashes(here.relativize(real).toString());
        repairs.stream()
                .filter(repair -> !repair.mayMoveMailOn().isEmpty())
                .forEach(repair -> io.err.say(io.copies.nameOf(file) + ":" + repair.line() + ": " + caution(repair)));
        return "--- " + quoted("a/" + name) + "\n+++ " + quoted("b/" + name) + "\n" + UnifiedDiff.of(before, repairs);
    }

    /** For a repair that may move mail. */
    static String caution(Repair repair) {
        return "this repair may move mail on " + String.join(", ", repair.mayMoveMailOn())
                + ", which may misread the old lines";
    }

    /** As git writes a name that has more than plain characters. */
    private static String quoted(String name) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : name.getBytes(UTF_8)) {
            escaped.append(
                    b >= ' ' && b < 0x7F && b != '"' && b != '\\'
                            ? Character.toString(b)
                            : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
        }
        return name.matches("[\\w./+@=,-]*") ? name : "\"" + escaped + "\"";
    }
}
