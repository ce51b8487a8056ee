package org.aliasent.examples.cli.io;

import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;

/** Makes paths from bytes and from other paths, without asking the disk. */
public final class FilePaths {

    private FilePaths() {}

    public static Path below(Path root, Path absolute) {
        return absolute.getNameCount() == 0 ? root : root.resolve(absolute.subpath(0, absolute.getNameCount()));
    }

    /** A URI carries any bytes into a path, where a String would depend on the JVM's locale. */
    public static Path of(byte[] written) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(written).replace("%2f", "/");
        Path path = Path.of(URI.create("file://" + ("/" + escaped).replaceAll("/+", "/")));
        return escaped.startsWith("/") || path.getNameCount() == 0 ? path : path.subpath(0, path.getNameCount());
    }
}
