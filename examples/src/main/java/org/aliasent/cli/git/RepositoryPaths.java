package org.aliasent.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.aliasent.cli.io.FilePaths;
import org.aliasent.cli.io.Invocation;

/** Names a file as a forge does in a review: by its real path from the top of its repository. */
public final class RepositoryPaths {

    private final Map<Path, String> known = new HashMap<>();
    private final Invocation io;

    public RepositoryPaths(Invocation io) {
        this.io = io;
    }

    /** A file in no repository keeps the path that the user gave, without any {@code .} or {@code ..} inside. */
    public String of(Path file) {
        return known.computeIfAbsent(file, first -> fromTheTop(file).orElseGet(() -> tidied(io.copies.nameOf(file))));
    }

    private Optional<String> fromTheTop(Path file) {
        if (io.pipes.wasPiped(file)) {
            return Optional.empty();
        }
        try {
            Path real = file.toRealPath();
            return Stream.iterate(real.getParent(), Objects::nonNull, Path::getParent)
                    .filter(folder -> Files.exists(folder.resolve(".git")))
                    .findFirst()
                    .map(top -> FilePaths.withSlashes(top.relativize(real).toString()));
        } catch (IOException notOnTheDisk) {
            return Optional.empty();
        }
    }

    private static String tidied(String typed) {
        return FilePaths.of(typed.getBytes(UTF_8))
                .map(path -> FilePaths.withSlashes(path.normalize().toString()))
                .orElse(typed);
    }
}
