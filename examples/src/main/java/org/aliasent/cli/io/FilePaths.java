package org.aliasent.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Makes paths from bytes and from other paths, without asking the disk. */
public final class FilePaths {

    public static final boolean WINDOWS = File.separatorChar == '\\';

    private FilePaths() {}

    public static Path below(Path root, Path absolute) {
        return absolute.getNameCount() == 0 ? root : root.resolve(absolute.subpath(0, absolute.getNameCount()));
    }

    /** Empty if no file of this system can have that name. */
    public static Optional<Path> of(byte[] written) {
        try {
            return Optional.of(
                    WINDOWS ? Path.of(new String(written, UTF_8).replaceAll("[/\\\\]+", "/")) : onUnix(written));
        } catch (InvalidPathException impossible) {
            return Optional.empty();
        }
    }

    /** A URI carries any bytes into a path, where a String would depend on the JVM's locale. */
    private static Path onUnix(byte[] written) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(written).replace("%2f", "/");
        Path path = Path.of(URI.create("file://" + ("/" + escaped).replaceAll("/+", "/")));
        return escaped.startsWith("/") || path.getNameCount() == 0 ? path : path.subpath(0, path.getNameCount());
    }

    /** The path as git writes it, on any system. */
    public static String withSlashes(String path) {
        return path.replace(File.separatorChar, '/');
    }
}
