package org.aliasent.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;

/** Input that can be read only once: {@code -}, and what a shell makes of {@code <(…)}. */
public final class Pipes {

    /** To the library a lone CR ends a line too. */
    public static final Pattern LINE = Pattern.compile("[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++");

    private static final String STANDARD_INPUT = "-";
    // The library's default for maxIndexBytes.
    private static final int MOST_BYTES = 256 * 1024 * 1024;

    private final Map<Path, byte[]> used = new HashMap<>();
    private final Copies copies;
    private Charset charset = UTF_8;

    Pipes(Copies copies) {
        this.copies = copies;
    }

    /** Sets the charset of all that the command reads. */
    public void decodeAs(Charset charset) {
        this.charset = charset;
    }

    public Charset charset() {
        return charset;
    }

    String decode(byte[] bytes) {
        return new String(bytes, charset).replace("\ufeff", "");
    }

    public static boolean isPipe(String name) {
        return name.equals(STANDARD_INPUT) || isPipe(Path.of(name));
    }

    public static boolean isPipe(Path path) {
        try {
            int type = (Integer) Files.getAttribute(path, "unix:mode") & 0170000;
            return type == 0010000 || type == 0140000; // S_IFIFO, S_IFSOCK
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    public byte[] read(String name) {
        if (used.putIfAbsent(Path.of(name), new byte[0]) != null) {
            // A second read would be empty, and so pass every check.
            throw new AliasUnavailableException(name + ": can be read only once");
        }
        try (InputStream in = name.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(Path.of(name))) {
            // It is held several times over: while it is gathered, by the library, and as an index.
            int most = (int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4);
            byte[] bytes = in.readNBytes(most);
            if (in.read() >= 0) {
                throw new AliasLimitException(name + ": is over the limit of " + most
                        + " bytes (the most for a pipe, or a quarter of the heap); name a file instead");
            }
            used.put(Path.of(name), bytes);
            return bytes;
        } catch (IOException failure) {
            throw new AliasUnavailableException(name + ": " + failure.getMessage(), null, failure);
        }
    }

    /** The bytes of a file that the library has named, which may be a pipe that was read already. */
    private byte[] bytesOf(Path file) {
        byte[] piped = used.get(file);
        try {
            return piped != null ? piped : Files.readAllBytes(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(file + ": cannot be read again: " + failure.getMessage(), failure);
        }
    }

    public List<String> linesOf(Path file) {
        return decode(bytesOf(file)).lines().toList();
    }

    /** The lines with their line ends and byte-order marks. */
    public List<String> exactLinesOf(Path file) {
        return LINE.matcher(new String(bytesOf(file), charset))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    public boolean wasPiped(Path file) {
        return used.containsKey(file);
    }

    /** The file of that name; or for a pipe, a private copy that lasts as long as this process. */
    public Path asFile(String name) {
        try {
            Path file = Path.of(name);
            if (isPipe(name)) {
                // In a folder of its own, where a relative include can find nothing that somebody else put there.
                Path folder = TemporaryFolder.create(name);
                folder.toFile().deleteOnExit();
                file = folder.resolve("aliases");
                file.toFile().deleteOnExit();
                byte[] bytes = read(name);
                used.put(Files.write(file, bytes), bytes);
                copies.noteFile(file, name);
            }
            return file;
        } catch (IOException failure) {
            throw new AliasUnavailableException(
                    name + ": cannot be copied to the temporary folder: " + failure.getMessage(), null, failure);
        }
    }
}
