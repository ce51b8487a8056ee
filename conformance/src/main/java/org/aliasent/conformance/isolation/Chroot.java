package org.aliasent.conformance.isolation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.conformance.text.GlibcLines;

/** A root folder that holds a program, its libraries, and copies of the files that an input includes. */
final class Chroot {

    private static final Pattern LIBRARY = Pattern.compile("(/\\S+) \\(0x");
    private static final Pattern INCLUDE = Pattern.compile(":include:([^,#\\n\\x00]*)");
    private static final Pattern ALIASES_LINE = Pattern.compile("(?m)^\\s*aliases[\\s:](.*)");

    private final Path root;
    private final List<Path> libraries;
    private final List<Path> includes = new ArrayList<>();

    Chroot(Path root, Path program) throws IOException {
        this.root = root;
        libraries = LIBRARY.matcher(Host.ask("ldd", program.toString()))
                .results()
                .map(found -> Path.of(found.group(1)))
                .toList();
        Files.copy(program, root.resolve("program"), StandardCopyOption.COPY_ATTRIBUTES);
        for (Path library : libraries) {
            copyIn(library);
            // Before glibc 2.34, "files" was a module too.
            copyIn(library.resolveSibling("libnss_files.so.2"));
        }
    }

    List<String> command() {
        return List.of(Host.find("chroot").map(Path::toString).orElse("chroot"), root.toString(), "/program");
    }

    void prepare(String aliases, String nsswitch) throws IOException {
        refuseModules(nsswitch);
        for (Path stale : includes) {
            Files.deleteIfExists(stale);
        }
        includes.clear();
        for (Matcher include = INCLUDE.matcher(aliases); include.find(); ) {
            Optional<Path> file = GlibcLines.includedFile(include.group(1));
            if (file.isPresent()) {
                copyIn(file.get()).ifPresent(includes::add);
            }
        }
    }

    /** A module would need its configuration and its daemon's socket, and without them would seem to differ. */
    private void refuseModules(String nsswitch) {
        for (Matcher line = ALIASES_LINE.matcher(nsswitch); line.find(); ) {
            for (String word : line.group(1).split("[^\\w-]+", -1)) {
                if (!word.equals("files")
                        && libraries.stream()
                                .anyMatch(
                                        library -> Files.exists(library.resolveSibling("libnss_" + word + ".so.2")))) {
                    throw new HostException(
                            "a chroot cannot reach the service " + word + "; allow mount namespaces, or use --sudo");
                }
            }
        }
    }

    /** A relative path lands below the root too, since that is the working directory inside. */
    private Optional<Path> copyIn(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Path inside = Path.of("/");
        for (Path name : file) {
            Files.createDirectories(below(inside));
            inside = inside.resolve(name).normalize();
        }
        Path copy = below(inside);
        return Files.exists(copy)
                ? Optional.empty()
                : Optional.of(Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES));
    }

    private Path below(Path absolute) {
        return root.resolve(Path.of("/").relativize(absolute));
    }
}
