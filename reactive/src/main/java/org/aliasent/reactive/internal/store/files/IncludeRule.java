package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;

/** Decides whether an included file may be read. May block. */
public interface IncludeRule {

    /**
     * The path to open for {@code file}.
     *
     * @throws org.aliasent.AliasUnavailableException if it is not allowed
     */
    Path admit(Path file);

    /** False if the rule refuses every file, which then need not be looked at. */
    default boolean dependsOnTheDisk() {
        return true;
    }

    default Path locate(Path absolute) {
        return absolute;
    }

    static IncludeRule rootedAt(Path root) {
        return new IncludeRule() {
            @Override
            public Path admit(Path file) {
                return file;
            }

            @Override
            public Path locate(Path absolute) {
                Path plain = absolute.normalize();
                return plain.getNameCount() == 0 ? root : root.resolve(plain.subpath(0, plain.getNameCount()));
            }
        };
    }

    static IncludeRule any() {
        return file -> file;
    }

    static IncludeRule none() {
        return new IncludeRule() {
            @Override
            public Path admit(Path file) {
                throw refusal(file, "the include policy allows no includes");
            }

            @Override
            public boolean dependsOnTheDisk() {
                return false;
            }
        };
    }

    /** Allows the files below the folder. The refusal of another file does not reveal whether it exists. */
    static IncludeRule below(Path folder) {
        return file -> {
            Path real = resolveLinks(file.toAbsolutePath());
            if (!real.startsWith(resolveLinks(folder)) || Files.isSymbolicLink(real)) {
                throw refusal(file, "the include policy allows only files below " + Excerpt.of(folder));
            }
            return real;
        };
    }

    /** Resolves as much of the path as exists. */
    private static Path resolveLinks(Path path) {
        Path real = Objects.requireNonNull(path.getRoot());
        for (int name = 0; name < path.getNameCount(); name++) {
            try {
                real = real.resolve(path.getName(name)).toRealPath();
            } catch (IOException missing) {
                // Nothing can be opened past this name, so what follows it is left out.
                return real.resolve(path.getName(name));
            }
        }
        return real;
    }

    private static AliasUnavailableException refusal(Path file, String reason) {
        return new AliasUnavailableException(
                Excerpt.of(file) + ": " + reason + "; see Aliases.Builder.includePolicy", file, null);
    }
}
