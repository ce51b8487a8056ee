package org.aliasent;

import java.util.Objects;

/** Where a member of an alias sends mail. Values are unquoted text; this library never opens or runs them. */
public sealed interface Destination {

    /**
     * A name on this host.
     *
     * @param name the name, without a leading backslash; empty for a member that is only a comment or empty quotes
     * @param escaped whether it was written {@code \name}, which means the user's mailbox and not an alias
     */
    record LocalUser(String name, boolean escaped) implements Destination {
        /** Rejects null. */
        public LocalUser {
            Objects.requireNonNull(name, "name");
        }

        /** A name without a backslash. */
        public LocalUser(String name) {
            this(name, false);
        }
    }

    /**
     * A mail address.
     *
     * @param address the bare address, without a display name or comment
     */
    record Address(String address) implements Destination {
        /** Rejects null. */
        public Address {
            Objects.requireNonNull(address, "address");
        }
    }

    /**
     * A file or maildir to append to, written {@code /path}.
     *
     * @param path the absolute path
     */
    record File(String path) implements Destination {
        /** Rejects null. */
        public File {
            Objects.requireNonNull(path, "path");
        }
    }

    /**
     * A program to pipe to, written {@code |command}.
     *
     * @param command the command line, without the bar
     */
    record Command(String command) implements Destination {
        /** Rejects null. */
        public Command {
            Objects.requireNonNull(command, "command");
        }
    }

    /**
     * An {@code :include:path} that was not replaced by its members.
     *
     * @param path the path as written
     */
    record Include(String path) implements Destination {
        /** Rejects null. */
        public Include {
            Objects.requireNonNull(path, "path");
        }
    }

    /**
     * A refusal, written {@code :fail: message} or {@code error: message}.
     *
     * @param message the text for the sender; may be empty
     */
    record Reject(String message) implements Destination {
        /** Rejects null. */
        public Reject {
            Objects.requireNonNull(message, "message");
        }
    }
}
