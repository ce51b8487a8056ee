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

    /** What to do about includes when the builder was told nothing. */
    IncludeRule defaultIncludeRule();

    /** Whether it is in memory, and can be parsed in about a millisecond. */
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

    /** The bytes are copied, so that the caller may reuse them; but not while they are over the limit. */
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

        /** It may come from a stranger. */
        @Override
        public IncludeRule defaultIncludeRule() {
            return IncludeRule.none();
        }
    }
}
