package org.aliasent.reactive.internal.source.nss.modules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** Looks for {@code libnss_NAME.so.2} where the dynamic loader would, without loading any native code. Blocks. */
final class ModuleFinder {

    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z0-9_.+-]{1,64}");
    private static final Path LOADER_CACHE = Path.of("/etc/ld.so.cache");
    private static final Path OWN_LIBRARIES = Path.of("/proc/self/maps");

    private ModuleFinder() {}

    /** What to hand to {@code dlopen}, or nothing if the module is not installed. */
    static Optional<String> find(String service) {
        // With a slash in it, the name would be a path to any library at all.
        if (!PLAIN_NAME.matcher(service).matches()) {
            return Optional.empty();
        }
        String library = "libnss_" + service + ".so.2";
        return firstIn(libraryPath(), library)
                .or(() -> Optional.of(library).filter(name -> read(LOADER_CACHE).contains("/" + name + "\0")))
                .or(() -> firstIn(systemFolders(), library));
    }

    private static Optional<String> firstIn(Stream<String> folders, String library) {
        return folders.map(folder -> Path.of(folder, library).toAbsolutePath())
                .filter(file -> FileStamp.of(file).type() == FileStamp.Type.REGULAR)
                .map(Path::toString)
                .findFirst();
    }

    private static Stream<String> libraryPath() {
        return Arrays.stream(System.getenv().getOrDefault("LD_LIBRARY_PATH", "").split("[:;]", -1))
                .filter(folder -> !folder.isEmpty());
    }

    private static Stream<String> systemFolders() {
        Stream<String> besideLibc = read(OWN_LIBRARIES)
                .lines()
                .filter(line -> line.contains("/libc.so") || line.contains("/libc-"))
                .limit(1)
                .map(line -> line.substring(line.indexOf('/'), line.lastIndexOf('/')));
        return Stream.concat(besideLibc, Stream.of("/lib64", "/usr/lib64", "/lib", "/usr/lib"));
    }

    private static String read(Path file) {
        try {
            return BlockingCall.onDisk(file, absolute -> Files.readString(absolute, ISO_8859_1));
        } catch (NoSuchFileException | AccessDeniedException notOnThisSystem) {
            return "";
        } catch (IOException failure) {
            // Fail rather than go on, or the service would count as not installed from now on.
            throw FileStamp.unreadable(file, failure);
        }
    }
}
