package org.aliasent.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.text.Normalizer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.aliasent.AliasCursor;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * What every {@link AliasDatabase} must do, as JUnit tests. Implement it in a test class for your own database. It needs
 * neither Linux nor getent.
 */
public interface AliasDatabaseContract {

    /** The database. Each test asks for it once, and does not change it. */
    AliasDatabase database();

    /**
     * A few entries that the database holds, with their names spelled as it stores them. At least one name must have an
     * ASCII letter, and one with capitals is best. The database may hold more.
     */
    List<AliasEnt> knownEntries();

    /** How long one call may take. */
    default Duration patience() {
        return Duration.ofSeconds(10);
    }

    /** A lookup gives the entry's members, in their order, each time it is subscribed to. */
    @Test
    default void findsEachEntry() {
        AliasDatabase database = database();
        for (AliasEnt known : requireKnownEntries()) {
            Mono<AliasEnt> lookup = database.byName(known.name());
            assertSame(known, lookup.block(patience()), "byName(\"" + known.name() + "\")");
            assertSame(known, lookup.block(patience()), "a second subscription to byName(\"" + known.name() + "\")");
        }
    }

    /** Mail for {@code SUPPORT} is mail for {@code support}. */
    @Test
    default void ignoresAsciiCase() {
        AliasDatabase database = database();
        for (AliasEnt known : requireKnownEntries()) {
            for (String name : spellingsOf(known.name())) {
                assertEquals(
                        known.members(),
                        database.byName(name).map(AliasEnt::members).block(patience()),
                        "the members of byName(\"" + name + "\"), which must ignore ASCII case");
            }
        }
    }

    /** The entry has the name that is stored, and not the one that was asked for. */
    @Test
    default void givesTheStoredName() {
        AliasDatabase database = database();
        for (AliasEnt known : requireKnownEntries()) {
            for (String name : spellingsOf(known.name())) {
                assertEquals(
                        known.name(),
                        database.byName(name).map(AliasEnt::name).block(patience()),
                        "the name of the entry that byName(\"" + name + "\") gives");
            }
        }
    }

    /** A miss is empty. It is no error, and no part of a name, accent or wildcard makes it a hit. */
    @Test
    default void aMissIsEmpty() {
        AliasDatabase database = database();
        Set<String> names = new LinkedHashSet<>(List.of("aliasent-no-such-alias", "", "%", "*", "o'nobody)(", "\\"));
        for (AliasEnt known : requireKnownEntries()) {
            String stem = known.name().substring(0, known.name().length() - 1);
            List.of("", "_", "%", "*", ".", "?").forEach(wildcard -> names.add(stem + wildcard));
            List.of("x", " ", "+x", "-x", "@example.org").forEach(suffix -> names.add(known.name() + suffix));
            names.add(known.name().substring(1));
            names.add("x" + known.name());
            // MySQL's default collation takes é for e.
            names.add(Normalizer.normalize(known.name().replaceFirst("[aeiouAEIOU]", "$0\u0301"), Normalizer.Form.NFC));
        }
        list(database).forEach(listed -> names.removeIf(name -> lower(name).equals(lower(listed.name()))));
        for (String name : names) {
            assertNull(database.byName(name).block(patience()), "byName(\"" + name + "\"), which must be empty");
        }
    }

    /** One expansion makes up to sixteen lookups at once, and each must get its own answer. */
    @Test
    default void answersLookupsThatOverlap() {
        AliasDatabase database = database();
        List<AliasEnt> known = requireKnownEntries();
        Function<AliasEnt, Mono<?>> hit = entry -> database.byName(entry.name())
                .singleOptional()
                .doOnNext(found -> assertSame(entry, found.orElse(null), "one of sixteen lookups at once"));
        Supplier<Mono<?>> miss = () -> database.byName("aliasent-no-such-alias")
                .doOnNext(found -> assertNull(found, "a miss among sixteen lookups at once"));
        Flux.range(0, 64)
                .flatMap(number -> number % 2 == 0 ? hit.apply(known.get(number / 2 % known.size())) : miss.get(), 16)
                .blockLast(patience());
    }

    /** The listing has the known entries, and a lookup gives the first that is listed under its name. */
    @Test
    default void lookupsAgreeWithTheListing() {
        AliasDatabase database = database();
        Map<String, AliasEnt> firsts = new LinkedHashMap<>();
        list(database).forEach(listed -> firsts.putIfAbsent(lower(listed.name()), listed));
        for (AliasEnt known : requireKnownEntries()) {
            assertSame(known, firsts.get(lower(known.name())), "the first \"" + known.name() + "\" of entries()");
        }
        firsts.values().stream()
                .limit(1000)
                .forEach(listed -> assertSame(
                        listed, database.byName(listed.name()).block(patience()), "byName of a listed entry"));
    }

    /** Each subscription has its own position, also when it asks for one entry at a time, as a cursor does. */
    @Test
    default void eachListingStartsFromTheTop() {
        AliasDatabase database = database();
        Flux<AliasEnt> listing = database.entries();
        List<AliasEnt> all = Objects.requireNonNull(listing.collectList().block(patience()));
        assertTrue(all.size() >= knownEntries().size(), "entries() must give at least the known entries");
        assertEquals(all, listing.limitRate(1).collectList().block(patience()), "a second subscription to entries()");
        AliasCursor cursor = database.cursor();
        try {
            assertEquals(all, cursor.next().repeat(all.size()).collectList().block(patience()), "a cursor's entries");
        } finally {
            cursor.close().block(patience());
        }
    }

    /** Cancelling gives back what a call has taken, so that more cancels than a pool has connections do no harm. */
    @Test
    default void answersAfterManyCancels() {
        AliasDatabase database = database();
        AliasEnt known = requireKnownEntries().get(0);
        for (int cancels = 0; cancels < 100; cancels++) {
            String when = " after " + cancels + " cancelled listings and lookups";
            Mono<AliasEnt> first = database.entries()
                    .take(1, true)
                    .next()
                    .timeout(patience(), Mono.error(() -> new AssertionError("entries() gave nothing" + when)));
            assertEquals(true, first.hasElement().block(), "whether entries() gives an entry" + when);
            database.byName(known.name()).subscribe(found -> {}, failure -> {}).dispose();
        }
        assertSame(known, database.byName(known.name()).block(patience()), "a lookup after the cancels");
    }

    private List<AliasEnt> requireKnownEntries() {
        List<AliasEnt> known = knownEntries();
        assertTrue(
                known.stream().anyMatch(entry -> spellingsOf(entry.name()).size() > 1),
                "knownEntries() needs a name with an ASCII letter, or letter case cannot be tried");
        return known;
    }

    private List<AliasEnt> list(AliasDatabase database) {
        return Objects.requireNonNull(database.entries().collectList().block(patience()));
    }

    /** Whether an entry is {@link AliasEnt#local() local} is up to the database. */
    private static void assertSame(AliasEnt expected, @Nullable AliasEnt actual, String what) {
        assertEquals(
                expected,
                actual == null ? null : new AliasEnt(actual.name(), actual.members(), expected.local()),
                what);
    }

    private static Set<String> spellingsOf(String name) {
        String upper = mapAscii(name, Character::toUpperCase);
        int half = name.length() / 2;
        String mixed = lower(name).substring(0, half) + upper.substring(half);
        return new LinkedHashSet<>(List.of(name, lower(name), upper, mixed));
    }

    private static String lower(String name) {
        return mapAscii(name, Character::toLowerCase);
    }

    private static String mapAscii(String name, IntUnaryOperator change) {
        StringBuilder changed = new StringBuilder();
        name.chars().forEach(c -> changed.append((char) (c < 128 ? change.applyAsInt(c) : c)));
        return changed.toString();
    }
}
