package org.aliasent;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a member of an alias sends mail. Values are unquoted text; this library never opens or runs them.
 *
 * <p>Jackson writes the record's components and its {@code kind}, and reads that back.
 */
public sealed interface Destination {

    /** A word for the type: {@code user}, {@code address}, {@code file}, {@code command}, {@code include} or {@code reject}. */
    @JsonProperty
    String kind();

    /** The name, address, path, command line or message. */
    String value();

    /**
     * A name on this host.
     *
     * @param name the name, without a leading backslash; empty for a member that is only a comment or empty quotes
     * @param escaped whether it was written {@code \name} or {@code :unknown:}, which means the user's mailbox and not an alias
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

        @Override
        public String kind() {
            return "user";
        }

        @Override
        public String value() {
            return name;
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

        @Override
        public String kind() {
            return "address";
        }

        @Override
        public String value() {
            return address;
        }
    }

    /**
     * A file or maildir to append to, written {@code /path}. {@code :blackhole:} is the file {@code /dev/null}.
     *
     * @param path the absolute path
     */
    record File(String path) implements Destination {
        /** Rejects null. */
        public File {
            Objects.requireNonNull(path, "path");
        }

        @Override
        public String kind() {
            return "file";
        }

        @Override
        public String value() {
            return path;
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

        @Override
        public String kind() {
            return "command";
        }

        @Override
        public String value() {
            return command;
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

        @Override
        public String kind() {
            return "include";
        }

        @Override
        public String value() {
            return path;
        }
    }

    /**
     * A refusal, written {@code :fail: message} or {@code error: message}. {@code :defer: message} is one
     * that is {@link #temporary}: its message starts with {@code 451}, unless it has a 4xx code of its own.
     *
     * @param message the text for the sender; may be empty
     */
    record Reject(String message) implements Destination {
        private static final Pattern TEMPORARY = Pattern.compile("4(\\d\\d|\\.\\d{1,3}\\.\\d{1,3})(?![\\w.])");

        /** Sendmail writes the enhanced code before the reply's, and SMTP after it. */
        private static final Pattern CODES = Pattern.compile("(?:[45]\\.\\d{1,3}\\.\\d{1,3}(?![\\w.])[:\\s]*+)?"
                + "(?:([45]\\d\\d)(?![\\w.])[-:\\s]*+)?(?:[45]\\.\\d{1,3}\\.\\d{1,3}(?![\\w.])[:\\s]*+)?");

        private static final Pattern CONTROLS = Pattern.compile("\\p{Cntrl}");

        /** Rejects null. */
        public Reject {
            Objects.requireNonNull(message, "message");
        }

        /** Whether the sender should try again: the message starts with a 4xx code, such as {@code 451} or {@code 4.2.1}. */
        public boolean temporary() {
            return TEMPORARY.matcher(message).lookingAt();
        }

        /** The SMTP reply code that the message starts with. If it has none, 451 if it is temporary, or else 550. */
        public int code() {
            Matcher codes = CODES.matcher(message);
            String written = codes.lookingAt() ? codes.group(1) : null;
            if (written != null && written.startsWith("4") == temporary()) {
                return Integer.parseInt(written);
            }
            return temporary() ? 451 : 550;
        }

        /** The message without its codes, and with blanks for control characters, so that it fits one reply. It may be empty. */
        public String text() {
            return CONTROLS.matcher(CODES.matcher(message).replaceFirst("")).replaceAll(" ");
        }

        @Override
        public String kind() {
            return "reject";
        }

        @Override
        public String value() {
            return message;
        }
    }

    @JsonCreator
    @SuppressWarnings("UnusedMethod")
    private static Destination fromJson(Json.DestinationFields json) {
        return json.toDestination();
    }

    /** Jackson calls this when it reads JSON as one of the records, whose constructors take no kind. */
    @JsonSetter
    @SuppressWarnings("UnusedMethod")
    private void kind(String kind) {
        Json.requireKind(kind(), kind);
    }
}
