package org.aliasent.reactive.internal.wiring;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.Content;
import org.aliasent.reactive.internal.store.files.IncludeRule;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.threads.Lifetime;

/** Where the aliases are kept: what the "files" service reads. */
public interface Origin {

    List<Input> inputs(Lifetime lifetime, long maxIndexBytes);

    /** The rule for includes if the builder was given no policy. */
    IncludeRule defaultIncludeRule();

    /** Whether the aliases are in memory, and can be parsed in about a millisecond. */
    default boolean isSmall() {
        return false;
    }

    record Files(List<Path> paths) implements Origin {
        @Override
        public List<Input> inputs(Lifetime lifetime, long maxIndexBytes) {
            return paths.stream()
                    .<Input>map(path -> new AliasFile(path, lifetime.vertx()))
                    .toList();
        }

        @Override
        public IncludeRule defaultIncludeRule() {
            return IncludeRule.any();
        }
    }

    /** Content in memory. It is copied so that the caller may reuse the array, but only once it is within the limit. */
    final class Memory implements Origin {
        private static final int SMALL = 16 * 1024;

        private final Path label;
        private final byte[] bytes;
        private final boolean copied;

        public Memory(String label, byte[] bytes, long maxIndexBytes) {
            this.label = asPath(label);
            this.copied = bytes.length <= maxIndexBytes;
            this.bytes = copied ? bytes.clone() : bytes;
        }

        private static Path asPath(String label) {
            try {
                return Path.of(label);
            } catch (InvalidPathException notInThisLocale) {
                return Path.of(label.replaceAll("[^\\w ./-]", "_"));
            }
        }

        @Override
        public List<Input> inputs(Lifetime lifetime, long maxIndexBytes) {
            boolean copyNow = !copied && bytes.length <= maxIndexBytes;
            return List.of(new Content(label, copyNow ? bytes.clone() : bytes, maxIndexBytes));
        }

        @Override
        public boolean isSmall() {
            return bytes.length <= SMALL;
        }

        /** Allows no includes, since content may come from a stranger. */
        @Override
        public IncludeRule defaultIncludeRule() {
            return IncludeRule.none();
        }
    }
}
