package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;

/** Turns what follows {@code :include:} into a path of this system. It has a root if it was written with one. */
final class IncludePath {

    private static final boolean WINDOWS =
            FileSystems.getDefault().getSeparator().equals("\\");

    private IncludePath() {}

    static Path of(byte[] written) {
        if (written.length == 0) {
            throw new AliasUnavailableException("a file with no name; write :include:/path");
        }
        return WINDOWS ? onWindows(new String(written, UTF_8)) : onUnix(written);
    }

    /** A URI carries any bytes into a path, where a String would depend on the JVM's locale. */
    private static Path onUnix(byte[] written) {
        StringBuilder uri = new StringBuilder("file:///");
        for (byte b : written) {
            if (b != '/') {
                HexFormat.of().toHexDigits(uri.append('%'), b);
            } else if (uri.charAt(uri.length() - 1) != '/') {
                uri.append('/');
            }
        }
        // Java would drop a final slash, which C refuses after a file's name.
        Path path = Path.of(URI.create(uri.charAt(uri.length() - 1) == '/' ? uri + "." : uri.toString()));
        return written[0] == '/' ? path : path.subpath(0, path.getNameCount());
    }

    /**
     * A path with a drive is Windows's own. Any other is a server's, and must not find a file that the server would
     * miss. Two slashes lead to no other host there.
     */
    private static Path onWindows(String written) {
        boolean hasDrive = written.matches("[A-Za-z]:[/\\\\].*");
        if (!hasDrive
                && (written.endsWith("/") || Stream.of(written.split("/")).anyMatch(IncludePath::isSpecialOnWindows))) {
            throw impossibleOnWindows(written);
        }
        try {
            return Path.of(written.replaceAll("/+", "/"));
        } catch (InvalidPathException illegalCharacter) {
            throw impossibleOnWindows(written);
        }
    }

    /** On a server each of these is just a name, while Windows sees a folder, a stream, a device or a dot to drop. */
    private static boolean isSpecialOnWindows(String name) {
        return name.matches("(?i).*[\\\\:].*|(?!\\.\\.?$).*\\.|(?:con|prn|aux|nul|com\\d|lpt\\d)(?:\\..*)?");
    }

    private static AliasUnavailableException impossibleOnWindows(String written) {
        return new AliasUnavailableException(
                Excerpt.quoted(written) + ": no such file, since Windows allows no such name",
                null,
                new NoSuchFileException(written));
    }
}
