package org.aliasent.reactive.internal.store.includes;

import java.nio.file.Path;

/** Somebody other than root and this process's user, who had a say in which file is read. */
sealed interface Stranger {

    /** Why a file that this stranger names is not read. It says nothing of that file. */
    String refusal();

    /** Whether this stranger is known to get into that folder, whatever its mode says. */
    default boolean hasEntered(Path folder) {
        return false;
    }

    /** The owner of a file or link. */
    record User(int id) implements Stranger {
        @Override
        public String refusal() {
            return "a file or link of user " + id + " names it, and it is neither theirs nor readable by all";
        }
    }

    /** Any member of a group that may write a file. To do so, they must get into {@code entered}. */
    record Group(int id, Path entered) implements Stranger {
        @Override
        public boolean hasEntered(Path folder) {
            return entered.startsWith(folder);
        }

        @Override
        public String refusal() {
            return "a file that group " + id
                    + " may write names it, and it is readable neither by that group nor by all";
        }
    }

    /** Any user, since all may write a file. To do so, they must get into {@code entered}. */
    record Anyone(Path entered) implements Stranger {
        @Override
        public boolean hasEntered(Path folder) {
            return entered.startsWith(folder);
        }

        @Override
        public String refusal() {
            return "a file that everyone may write names it, and it is not readable by all";
        }
    }
}
