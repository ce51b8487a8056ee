package org.aliasent;

import org.jspecify.annotations.Nullable;

/** The JSON of each sealed type, as Jackson reads it: the kind, and the components of every case. */
final class Json {

    private Json() {}

    record DestinationFields(
            @Nullable String kind,
            @Nullable String name,
            @Nullable Boolean escaped,
            @Nullable String address,
            @Nullable String path,
            @Nullable String command,
            @Nullable String message) {

        Destination toDestination() {
            return switch (given(kind, "kind")) {
                case "user" -> new Destination.LocalUser(given(name, "name"), Boolean.TRUE.equals(escaped));
                case "address" -> new Destination.Address(given(address, "address"));
                case "file" -> new Destination.File(given(path, "path"));
                case "command" -> new Destination.Command(given(command, "command"));
                case "include" -> new Destination.Include(given(path, "path"));
                case "reject" -> new Destination.Reject(given(message, "message"));
                default -> throw wrongKind("user, address, file, command, include or reject");
            };
        }
    }

    record ChangeFields(
            @Nullable String kind,
            @Nullable AliasEnt entry,
            @Nullable AliasEnt before,
            @Nullable AliasEnt after) {

        AliasChange toChange() {
            return switch (given(kind, "kind")) {
                case "added" -> new AliasChange.Added(given(entry, "entry"));
                case "removed" -> new AliasChange.Removed(given(entry, "entry"));
                case "modified" -> new AliasChange.Modified(given(before, "before"), given(after, "after"));
                default -> throw wrongKind("added, removed or modified");
            };
        }
    }

    static void requireKind(String expected, String found) {
        if (!expected.equals(found)) {
            throw wrongKind(expected);
        }
    }

    private static IllegalArgumentException wrongKind(String expected) {
        return new IllegalArgumentException("\"kind\" must be " + expected);
    }

    private static <T> T given(@Nullable T value, String field) {
        if (value == null) {
            throw new IllegalArgumentException("\"" + field + "\" is missing");
        }
        return value;
    }
}
