package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonValue;
import io.vertx.core.Vertx;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.aliasent.AliasChange;
import org.aliasent.AliasCursor;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.Recipient;
import org.aliasent.Repair;
import org.aliasent.Route;
import org.aliasent.reactive.internal.compat.ClassPath;
import org.aliasent.reactive.internal.expansion.forward.Expansion;
import org.aliasent.reactive.internal.expansion.names.Domains;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.source.nss.ServiceList;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.Content;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.includes.IncludeRule;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.aliasent.reactive.internal.threads.Publishers;
import org.aliasent.reactive.internal.wiring.Database;
import org.aliasent.reactive.internal.wiring.Settings;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The mail aliases database: the host's, some files, or content in memory.
 *
 * <pre>{@code
 * Aliases aliases = Aliases.system();
 * Mono<List<String>> members = aliases.byName("postmaster").map(AliasEnt::members);
 * }</pre>
 *
 * <p>Make one and keep it: it is safe for concurrent use, and follows changes to its files. Making one does no I/O.
 *
 * <p><b>Where signals arrive.</b> No method blocks. An answer that is at hand comes on the thread that asks for it;
 * on one of Reactor's non-blocking threads, only that of a lookup or a short expansion does.
 * Otherwise a subscriber on a Vert.x context gets its signals on that context, and any other on a thread that is
 * kept for subscribers, and that it may block. When a subscriber's verticle is undeployed, or a borrowed Vert.x closes,
 * its subscriptions fail with an {@link AliasUnavailableException}.
 */
public final class Aliases implements AliasDatabase, AutoCloseable {

    private final Lifetime lifetime;
    private final Publishers publishers;
    /** Null once closed, so that the index can be collected. */
    private volatile @Nullable Database database;

    private Aliases(Settings settings, @Nullable Vertx vertx) {
        lifetime = new Lifetime(vertx, settings.serviceTimeout());
        publishers = new Publishers(lifetime);
        database = new Database(settings, lifetime);
    }

    /** The host's database, as {@code /etc/nsswitch.conf} defines it. */
    public static Aliases system() {
        return builder().build();
    }

    /** The host's database, as {@code /etc/nsswitch.conf} defines it, on a borrowed Vert.x. */
    public static Aliases system(Vertx vertx) {
        return builder().vertx(vertx).build();
    }

    /** The aliases in this file alone, with no service switch. */
    public static Aliases file(Path file) {
        return builder().file(file).build();
    }

    /** The aliases in this file alone, on a borrowed Vert.x. */
    public static Aliases file(Vertx vertx, Path file) {
        return builder().vertx(vertx).file(file).build();
    }

    /** The aliases in this text, as for a test. It is {@link Builder#content} under the label {@code text}. */
    public static Aliases text(String text) {
        return builder().content("text", text.getBytes(UTF_8)).build();
    }

    /** A builder that starts from the settings of {@link #system()}. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Every entry, in file order, duplicates included.
     *
     * <p>Subscribing opens the file, and demand drives the reads, which stay a few chunks ahead. Signals arrive {@link
     * Aliases as the class describes}. Completion, an error or cancelling closes the file. Empty means that there are
     * no entries. An {@link AliasException} means that the listing is incomplete: an {@link AliasTryAgainException}
     * if the file was rewritten in place meanwhile. A listing waits for a file that looks half written. It leaves out
     * an entry whose name or recipient cannot be decoded, and then fails at its end.
     */
    @Override
    public Flux<AliasEnt> entries() {
        return publishers.listing(ask(open -> open.source().batches()));
    }

    private <T> Flux<T> ask(Function<Database, Publisher<T>> question) {
        return Flux.defer(() -> {
            Database open = database;
            return open == null ? Flux.error(Lifetime.closedError()) : question.apply(open);
        });
    }

    /**
     * The first entry with this name, ignoring ASCII case, as it was no more than {@link Builder#maxStaleness} ago.
     *
     * <p>Work starts at subscription. A fresh index answers at once, on the subscribing thread and without I/O;
     * otherwise the answer arrives {@link Aliases as the class describes}. Cancelling abandons this lookup, but not a
     * load that it shares. Empty means that there is no such alias; an {@link AliasException} that this is unknown.
     */
    @Override
    public Mono<AliasEnt> byName(String name) {
        Objects.requireNonNull(name, "name");
        return Mono.defer(() -> {
            Database open = database;
            if (open == null) {
                return Mono.error(Lifetime.closedError());
            }
            Mono<AliasEnt> atHand = open.source().byNameIfAtHand(name);
            return atHand != null
                    ? atHand
                    : publishers
                            .lookup(open.source().byName(name).map(List::of))
                            .next();
        });
    }

    /**
     * A new cursor. It opens nothing until it is used; each call's signal arrives {@link Aliases as the class
     * describes}. One that is left open releases its file once the garbage collector has found it unreachable.
     */
    @Override
    public AliasCursor cursor() {
        return publishers.cursor(ask(open -> open.source().batches()));
    }

    /**
     * Where mail for this name ends up: aliases followed depth first, in member order, over one version of the file,
     * with each destination once. The name may be written as for {@link #resolve}. A name with no alias is a local
     * user, and so is one met again on its own path. No escaped user is emitted, and no {@link Destination.Include}
     * unless {@link Builder#allowMissingIncludes} is set.
     *
     * <p>Work starts at subscription, and the walk is finished before the first destination is emitted. A small
     * walk over a fresh index is done at once, on the subscribing thread; otherwise signals arrive
     * {@link Aliases as the class describes}. Cancelling stops the walk. It is empty only if the alias names
     * nobody. An {@link AliasException} comes instead of all destinations, if the
     * database or an include cannot be read or a limit is passed.
     */
    public Flux<Destination> expand(String name) {
        return expandAll(List.of(name));
    }

    /**
     * The recipients of one message: what {@link #expand} gives for each of these names in turn, over one version of
     * the files, with each destination once. The names are copied at the call.
     *
     * <p>Work, signals, cancelling and errors are as for {@code expand}, and the limits hold for all the names
     * together. It is empty if there are no names, or they name nobody.
     */
    public Flux<Destination> expandAll(Collection<String> names) {
        List<String> roots = List.copyOf(names);
        return Flux.defer(() -> {
            Database open = database;
            if (open == null) {
                return Flux.error(Lifetime.closedError());
            }
            return publishers.atHandOr(
                    () -> open.expandIfAtHand(roots, Expansion::destinations),
                    () -> open.expand(roots).map(Expansion::destinations));
        });
    }

    /**
     * Whether to accept mail for this recipient, and where to deliver it. It takes what follows {@code RCPT TO:}, or a
     * bare name or address, and makes the walk of {@link #expand}. Set {@link Builder#localDomains}, or every address is
     * foreign; and {@link Builder#accounts}, or no name is unknown.
     *
     * <p>Work starts at subscription. A small walk over a fresh index is done at once, on the subscribing thread;
     * otherwise the answer arrives {@link Aliases as the class describes}. Cancelling stops the walk. It is never empty:
     * mail that would reach nobody has a {@link Recipient#refusal() refusal}. An {@link AliasException} comes where
     * {@code expand} would give one, and means "try later".
     */
    public Mono<Recipient> resolve(String recipient) {
        List<String> root = List.of(recipient);
        return Mono.defer(() -> {
            Database open = database;
            if (open == null) {
                return Mono.error(Lifetime.closedError());
            }
            return publishers.oneAtHandOr(
                    () -> open.expandIfAtHand(root, Expansion::recipient),
                    () -> open.expand(root).map(Expansion::recipient));
        });
    }

    /**
     * The aliases that deliver to this user or address, directly or not: those whose {@link #expand} has that
     * destination. They come in file order, each once. Only whole members count, so {@code ann} is not {@code joanna}.
     *
     * <p>Work starts at subscription, takes time in proportion to the database, and is finished before the first entry
     * is emitted. Signals arrive {@link Aliases as the class describes}. Cancelling stops the search. Empty means
     * that no alias delivers there. An {@link AliasException} comes instead of all entries, if the database or any
     * include cannot be read, or a limit is passed.
     */
    public Flux<AliasEnt> reaching(String recipient) {
        Objects.requireNonNull(recipient, "recipient");
        return publishers.answers(ask(open -> open.reaching(recipient, false)));
    }

    /**
     * As {@link #reaching}, but for every alias that leads to this name, be it an alias or a user, or to this address in
     * any letter case. With {@code ann: ann@home.example} and {@code staff: ann}, it gives {@code staff} for {@code ann}.
     *
     * <p>Work, signals, cancelling and errors are as for {@code reaching}. Empty means that no alias leads there.
     */
    public Flux<AliasEnt> reachingThrough(String nameOrAddress) {
        Objects.requireNonNull(nameOrAddress, "nameOrAddress");
        return publishers.answers(ask(open -> open.reaching(nameOrAddress, true)));
    }

    /**
     * The walk that {@link #expand} makes for this name, as a tree: each step, where its alias is defined, and why it
     * was taken or ended. An alias that is met again is not spelled out again.
     *
     * <p>Work starts at subscription. The answer arrives {@link Aliases as the class describes}. Cancelling stops the
     * walk. It is never empty. An {@link AliasException} comes where {@code expand} would give one.
     */
    public Mono<Route> explain(String name) {
        Objects.requireNonNull(name, "name");
        return publishers.answer(ask(open -> open.explain(name)).single());
    }

    /**
     * The routes of the whole database, in one walk over one version. Each alias is spelled out once: where it is first
     * met, or else as a route of its own, in file order. So a loop is shown from where that walk enters it.
     *
     * <p>Work starts at subscription, takes time in proportion to the database, and is finished before the first route
     * is emitted. Signals arrive {@link Aliases as the class describes}. Cancelling stops the walk. Empty means that
     * there are no aliases. An {@link AliasException} comes instead of all routes, if the database or any include
     * cannot be read, or a limit is passed.
     */
    public Flux<Route> explainAll() {
        return publishers.answers(ask(Database::explainAll));
    }

    /**
     * For each alias whose {@link #expand} differs in {@code after}, the destinations that it gains and loses. Those
     * that {@code after} lacks come first, and then the rest in its order.
     *
     * <p>On a side that lacks the alias, its mail goes where {@code expand} sends it. If that is just the user or
     * address of the same name, which may not exist, it is named only if it is one of that side's {@link
     * Builder#accounts}; or, with none set, if the alias names nobody.
     *
     * <p>Work starts at subscription, takes one version of each side, and is finished before the first change is
     * emitted. Signals arrive {@link Aliases as the class describes}. Cancelling stops the work. Empty means that no
     * mail moves. An {@link AliasException} comes instead of all changes, if a side or any of its includes cannot be
     * read, a side is closed before the work is done, or a limit is passed, as when a large loop changes.
     */
    public Flux<DeliveryChange> deliveryChangesTo(Aliases after) {
        Objects.requireNonNull(after, "after");
        return publishers.answers(ask(open -> after.lifetime.during(after.ask(open::deliveryChangesTo))));
    }

    /**
     * What is probably wrong in {@code nsswitch.conf}, the aliases file and its includes, and what glibc or a
     * mail server reads differently, by file and line. The GLIBC dialect gives warnings only.
     *
     * <p>Each subscription reads the files anew, within the limits of an index. Signals arrive {@link Aliases as the
     * class describes}. Cancelling closes the file. Empty means that all is well. An {@link AliasException} means that
     * the files could not be checked.
     */
    public Flux<Diagnostic> diagnostics() {
        return publishers.answers(ask(Database::diagnostics));
    }

    /** Every {@link Diagnostic#kind() kind} that {@link #diagnostics()} may give, in alphabetical order. */
    public static Set<String> diagnosticKinds() {
        return Database.diagnosticKinds();
    }

    /**
     * The edits that end {@link #diagnostics()} where the text has one reading, by file and line. They do
     * not overlap, and no file is written. What takes a guess is left out, but an edit may still {@linkplain
     * Repair#mayMoveMailOn() move mail} on a server that misread the old lines. There are none for the GLIBC
     * dialect, or for a file in UTF-16.
     *
     * <p>Each subscription reads the files anew, and all edits are found before the first is emitted. Signals arrive
     * {@link Aliases as the class describes}. Cancelling stops the work. Empty means that nothing can be repaired, not
     * that all is well. An {@link AliasException} means that the files could not be checked.
     */
    public Flux<Repair> repairs() {
        return publishers.answers(ask(Database::repairs));
    }

    /**
     * How lookups in the aliases file and its includes change from now on. Other services are not watched. For each
     * new version, removals come first and then the rest in file order. A subscriber without demand is not buffered
     * for: when it asks again, it gets the net difference.
     *
     * <p>Subscribing takes the version that lookups see as the start, and loads it if none is fresh; a save during
     * that load may count as part of it. To keep a copy, use {@link #entriesThenChanges()}. It polls twice in each {@link
     * Builder#maxStaleness}. Signals arrive {@link Aliases as the class describes}. Cancelling ends the polling. It
     * completes only at {@link #close()}. An {@link AliasException} means that the file could not be read at the
     * start, that a change cannot be decoded, that Vert.x has closed, or that the subscriber has stalled while too many
     * old versions are held; later read errors are logged and waited out.
     */
    public Flux<AliasChange> changes() {
        return publishers.feed(ask(open -> open.feed().changes()));
    }

    /**
     * An {@link AliasChange.Added} for each name in the files, in file order, and then {@link #changes()} from that
     * very version on. Applied to an empty map, it keeps a copy in step.
     *
     * <p>Subscribing takes the version that lookups see, and loads it if none is fresh. Signals, cancelling,
     * completion and errors are as for {@link #changes()}, so {@link #close()} completes it even before the last name.
     * It also fails if the switch asks a service besides the files, since the copy would disagree with lookups.
     */
    public Flux<AliasChange> entriesThenChanges() {
        return publishers.feed(ask(open -> open.feed().entriesThenChanges()));
    }

    /**
     * What lookups are answered from, for health checks and metrics. Under a service switch it also looks up a name
     * that nobody has, so that it fails when a service that is down would fail a lookup.
     *
     * <p>Work starts at subscription, and loads the files if no index is fresh. Signals arrive {@link Aliases as the
     * class describes}. Cancelling abandons this call, but not a load that it shares. It is never empty. An {@link
     * AliasException} means that lookups would fail.
     */
    public Mono<Status> status() {
        return publishers.answer(ask(Database::status).single());
    }

    /**
     * Returns at once, and then closes all files, even if a disk hangs. Work under way and later calls fail
     * with an {@link AliasUnavailableException}, and {@link #changes()} completes. A borrowed Vert.x stays open.
     * Closing the last instance also ends the library's idle threads.
     */
    @Override
    public void close() {
        lifetime.close();
        database = null;
    }

    /**
     * {@link #close()}, and then a wait until this instance's files and threads are gone. If no other is open, that
     * includes the shared threads and the library's own Vert.x, so that a web container may then drop the class loader.
     *
     * <p>It closes at subscription. The signal arrives on the subscriber's Vert.x context, or else on a thread that has
     * the system class loader and ends right after it. Cancelling ends only the wait. It completes empty, also if this was
     * closed before. A thread on which a subscriber blocks is waited for only a second. An {@link AliasTryAgainException}
     * means that a hung call still holds a thread or a file two seconds after {@link Builder#serviceTimeout}.
     */
    public Mono<Void> closeGracefully() {
        return lifetime.closeGracefully(this::close);
    }

    /**
     * The version of the files that lookups see. If the switch does not use the files, or passes them by, the counts
     * are zero and the time is that of the call.
     *
     * @param aliases how many names lookups can find in the files
     * @param loadedAt when this version was read
     * @param warnings how many warnings loading this version found, loops included. {@link Aliases#diagnostics()} gives
     *     them. It also looks inside each member, and for a {@link Builder#mailServer}, and so may give more.
     * @param unavailable the installed services that failed, and that the switch passed by, in its order. While there
     *     are any, lookups miss their aliases. In the STANDARD dialect that takes a rule such as {@code
     *     [UNAVAIL=continue]}.
     * @param notInstalled the services that the host's switch names and the host lacks, in its order. They are passed
     *     by. That includes {@code files}, if it stands beside another service and there has been no {@code
     *     /etc/aliases}.
     */
    public record Status(
            int aliases, Instant loadedAt, int warnings, List<String> unavailable, List<String> notInstalled) {

        /** Rejects null, and copies the lists. */
        public Status {
            Objects.requireNonNull(loadedAt, "loadedAt");
            unavailable = List.copyOf(unavailable);
            notInstalled = List.copyOf(notInstalled);
        }

        /** What Jackson writes. The time is text, because a plain mapper of Jackson 2 cannot write an Instant. */
        private record Json(
                int aliases, String loadedAt, int warnings, List<String> unavailable, List<String> notInstalled) {}

        /** A getter for the time alone would hide the component from Kotlin. */
        @JsonValue
        @SuppressWarnings("UnusedMethod")
        private Json toJson() {
            return new Json(aliases, loadedAt.toString(), warnings, unavailable, notInstalled);
        }
    }

    /** The settings of an {@link Aliases}. Each is checked when it is set. Not safe for concurrent use. */
    public static final class Builder {

        private static final int MIB = 1024 * 1024;
        // The cap on durations: long enough to mean "never", short enough for arithmetic in nanoseconds.
        private static final Duration FOR_EVER = Duration.ofDays(36_500);

        private @Nullable Vertx vertx;
        private @Nullable List<Path> files;
        private @Nullable Content content;
        private Dialect dialect = Dialect.STANDARD;
        private @Nullable Charset charset;
        private Duration maxStaleness = Duration.ofSeconds(1);
        private LongSupplier nanoClock = System::nanoTime;
        private Path etc = Path.of("/etc").toAbsolutePath();
        private int maxEntryBytes = 16 * MIB;
        private long maxIndexBytes = 256 * MIB;
        private int maxIncludeDepth = 16;
        private int maxExpansionDepth = 100;
        private int maxDestinations = 1_000_000;
        private @Nullable IncludePolicy includePolicy;
        private boolean allowsMissingIncludes;
        private @Nullable Path nsswitchConf;
        private @Nullable ServiceList services;
        private final Map<String, AliasDatabase> userServices = new HashMap<>();
        private boolean failOnOutage;
        private Duration serviceTimeout = Duration.ofSeconds(5);
        private Set<String> localDomains = Set.of();
        private String delimiters = "";
        private @Nullable String catchAll;
        private @Nullable MailServer mailServer;
        private @Nullable Set<String> accounts;
        private List<String> requiredAliases = List.of();
        private Set<String> ignoredKinds = Set.of();
        private boolean reportsSuppressed;

        private Builder() {}

        /**
         * Borrows this Vert.x, and never closes it. All instances that borrow none share a small daemon Vert.x, except on
         * macOS. It starts at the first listing, and ends after two idle seconds or at the last {@code close()}.
         */
        public Builder vertx(Vertx vertx) {
            this.vertx = Objects.requireNonNull(vertx, "vertx");
            return this;
        }

        /**
         * Reads this file instead of {@code /etc/aliases}. It is the whole database, unless {@link #nsswitchConf} or
         * {@link #services} is set too: then it is what the "files" service reads. Diagnostics, routes and errors
         * name it by this very path, so a relative one stays relative.
         */
        public Builder file(Path file) {
            return files(file);
        }

        /**
         * As {@link #file}, for several files that make one database, like Postfix's {@code alias_maps}. The first
         * that has a name wins, and one that cannot be read is an error. The limits hold for all of them together.
         */
        public Builder files(Path... files) {
            require(files.length > 0, "files needs at least one file");
            Map<Path, Path> byAbsolutePath = new LinkedHashMap<>();
            for (Path file : files) {
                byAbsolutePath.putIfAbsent(onThisSystem(file).toAbsolutePath(), file);
            }
            this.files = List.copyOf(byAbsolutePath.values());
            this.content = null;
            return this;
        }

        /**
         * As {@link #file}, for a copy of these bytes: a fixture, a class-path resource, an upload. They are decoded
         * as a file's would be. Up to 16 KiB with no include policy answer on the calling thread; on one that must not
         * block, only lookups and short expansions are sure to. No {@code :include:} is read unless {@link
         * #includePolicy} is set, and past {@link #maxIndexBytes} every use fails.
         *
         * @param label stands for the file's path in diagnostics and errors
         */
        public Builder content(String label, byte[] content) {
            require(!label.isEmpty(), "content needs a label");
            this.content = Content.of(label, content, maxIndexBytes);
            return this;
        }

        /** How the files are read. The default is {@link Dialect#STANDARD}. */
        public Builder dialect(Dialect dialect) {
            this.dialect = Objects.requireNonNull(dialect, "dialect");
            return this;
        }

        /**
         * Decodes the files and their includes with this charset instead of UTF-8. Nothing is guessed: in the STANDARD
         * dialect a call fails if its answer depends on bytes that cannot be decoded. There a file with the byte-order
         * mark of UTF-8 is still read as that. In the GLIBC dialect ISO-8859-1 keeps every byte.
         */
        public Builder charset(Charset charset) {
            this.charset = Objects.requireNonNull(charset, "charset");
            return this;
        }

        /**
         * How long after a save a lookup may still miss it. The default is one second; zero checks every time. While a
         * file that is rewritten in place looks half written, lookups answer from the version before. With zero they
         * wait for the writer instead.
         */
        public Builder maxStaleness(Duration maxStaleness) {
            require(!maxStaleness.isNegative(), "maxStaleness must not be negative: " + maxStaleness);
            this.maxStaleness = Collections.min(List.of(maxStaleness, FOR_EVER));
            return this;
        }

        /** The largest entry, includes counted. The default is 16 MiB, and the most 256 MiB. */
        public Builder maxEntryBytes(int bytes) {
            this.maxEntryBytes = within(1, 256 * MIB, bytes, "the limit on an entry");
            return this;
        }

        /**
         * The largest database for lookups, with includes counted each time they are used. The default is 256 MiB.
         * Listing a file has no such limit; listing a native service has this one.
         */
        public Builder maxIndexBytes(long bytes) {
            require(bytes > 0, "the limit on an index must be positive: " + bytes);
            this.maxIndexBytes = bytes;
            return this;
        }

        /** How deep includes may nest. The default is 16, and the most 100. */
        public Builder maxIncludeDepth(int depth) {
            this.maxIncludeDepth = within(1, 100, depth, "the depth of includes");
            return this;
        }

        /** How many aliases deep {@link Aliases#expand} may go. The default is 100. */
        public Builder maxExpansionDepth(int depth) {
            this.maxExpansionDepth = within(1, Integer.MAX_VALUE, depth, "the depth of an expansion");
            return this;
        }

        /** How many destinations {@link Aliases#expand} may give. The default is 1,000,000. */
        public Builder maxDestinations(int count) {
            this.maxDestinations = within(1, Integer.MAX_VALUE, count, "the limit on destinations");
            return this;
        }

        /**
         * Which files may be included. The default for files is {@linkplain IncludePolicy the rule of owners}, or
         * {@link IncludePolicy#any()} in the GLIBC dialect. For content it is {@link IncludePolicy#none()}.
         */
        public Builder includePolicy(IncludePolicy policy) {
            this.includePolicy = Objects.requireNonNull(policy, "policy");
            return this;
        }

        /**
         * Lets an included file that does not exist stand for itself, as the {@link Destination.Include} that names it,
         * where it would fail an expansion. So does one that a service did not read. This is for a checkout that lacks
         * a list which the server generates. A relative path in an included file gets that file's folder before it, in
         * entries too. {@link Aliases#diagnostics} still warns. It needs the STANDARD dialect.
         */
        public Builder allowMissingIncludes() {
            this.allowsMissingIncludes = true;
            return this;
        }

        /** Follows this switch instead of {@code /etc/nsswitch.conf}. A missing one is an error, except in GLIBC. */
        public Builder nsswitchConf(Path nsswitchConf) {
            this.nsswitchConf = onThisSystem(nsswitchConf);
            return this;
        }

        /**
         * Overrides the switch's {@code aliases:} line, as {@code getent -s} does: {@code "ldap [NOTFOUND=return]
         * files"}. A service in it that is not installed fails the calls that reach it, except in the GLIBC dialect.
         */
        public Builder services(String services) {
            this.services = ServiceList.parse(Objects.requireNonNull(services, "services"));
            return this;
        }

        /**
         * Lets the switch ask {@code database} wherever it names this service, in place of any native module. Empty
         * is {@code NOTFOUND}, an {@link AliasTryAgainException} is {@code TRYAGAIN}, and another error {@code
         * UNAVAIL}. It is called where the subscriber's signals arrive, with the subscriber's Reactor Context. Closing
         * the {@code Aliases} cancels its calls, but does not close it. A call that gives no answer within {@link
         * #serviceTimeout} is cancelled, and is {@code TRYAGAIN}. If the switch does not name the service, a warning is
         * logged at first use.
         */
        public Builder service(String name, AliasDatabase database) {
            require(
                    name.matches("[^\\s\\[#]+"),
                    "a service name is one word, without '[' or '#': " + Excerpt.quoted(name));
            userServices.put(name, Objects.requireNonNull(database, "database"));
            return this;
        }

        /**
         * Makes a service that is down or busy an error in the GLIBC dialect, as it always is in STANDARD. By glibc's
         * default the switch asks the next, and so may say "no such alias" of one that it could not read. This gives
         * each installed service {@code [UNAVAIL=return TRYAGAIN=return]}, where the line says nothing else.
         */
        public Builder failOnOutage() {
            this.failOnOutage = true;
            return this;
        }

        /**
         * How long a service or a disk may take over one call before that fails as try-again. The default is five
         * seconds. For the listing of your own service it is the wait for each entry, while there is demand.
         */
        public Builder serviceTimeout(Duration timeout) {
            require(!timeout.isNegative() && !timeout.isZero(), "the timeout must be positive: " + timeout);
            this.serviceTimeout = Collections.min(List.of(timeout, FOR_EVER));
            return this;
        }

        /**
         * Makes {@link Aliases#expand} take {@code root@domain} for {@code root}, unless an alias has the full name. Case
         * is ignored, and an international domain is the same as its {@code xn--} form. The default is none.
         */
        public Builder localDomains(String... domains) {
            for (String domain : domains) {
                require(domain.matches("[^\\s@,]+"), "not a domain: " + Excerpt.quoted(domain));
            }
            this.localDomains = Arrays.stream(domains).map(Domains::ascii).collect(Collectors.toUnmodifiableSet());
            return this;
        }

        /**
         * Makes {@link Aliases#expand} fall back from {@code root+cron} to {@code root}, at any of these characters, such
         * as {@code "+-"}. The default is none. The first delimiter in a name counts. As in Postfix, {@code
         * MAILER-DAEMON} and {@code double-bounce} stay whole; and if {@code -} is a delimiter, so do {@code owner-…} and
         * {@code …-request}.
         */
        public Builder recipientDelimiters(String delimiters) {
            require(
                    delimiters.chars().allMatch(c -> c > ' ' && c != '@' && !Character.isSurrogate((char) c)),
                    "not a recipient delimiter: " + Excerpt.quoted(delimiters));
            this.delimiters = delimiters;
            return this;
        }

        /**
         * Makes {@link Aliases#diagnostics} check the file for this server: what it would get wrong is a warning, and
         * what concerns only other servers is left out. Answers and the log do not change. By default only
         * what all three servers get wrong is a warning. It needs the STANDARD dialect.
         */
        public Builder mailServer(MailServer mailServer) {
            this.mailServer = Objects.requireNonNull(mailServer, "mailServer");
            return this;
        }

        /**
         * Makes {@link Aliases#expand} use this alias, such as {@code "default"} or {@code "*"}, for a local name that
         * has none and is none of the {@link #accounts}, with or without its extension. It applies to the name that is
         * asked about, and never to a member or to {@link Aliases#byName}. The default is none.
         */
        public Builder catchAll(String name) {
            require(!name.isBlank(), "the catch-all needs the name of an alias");
            this.catchAll = name;
            return this;
        }

        /**
         * The local users that can get mail. {@link Aliases#resolve} calls any other name without an alias unknown, the
         * {@link #catchAll} leaves these their mail, {@link Aliases#diagnostics} warns of a final user who is none of them,
         * and {@link Aliases#deliveryChangesTo} shows an alias taking an account's mail over.
         *
         * <p>Case and extensions count as in {@link Aliases#expand}. An address in one of the {@link #localDomains} counts
         * as its user. The names are copied. It needs the STANDARD dialect.
         */
        public Builder accounts(Collection<String> accounts) {
            require(!accounts.isEmpty(), "accounts needs at least one name");
            this.accounts = accounts.stream().map(AsciiCase::fold).collect(Collectors.toCollection(HashSet::new));
            return this;
        }

        /**
         * Makes {@link Aliases#diagnostics} warn if the files lack one of these aliases, or if it leads only to {@code
         * /dev/null} and refusals. Answers do not change. It needs the STANDARD dialect.
         */
        public Builder requiredAliases(String... names) {
            require(Arrays.stream(names).noneMatch(String::isBlank), "a required alias needs a name");
            this.requiredAliases = List.of(names);
            return this;
        }

        /**
         * Leaves these {@linkplain Aliases#diagnosticKinds() kinds} out of {@link Aliases#diagnostics}, and their faults
         * out of {@link Aliases#repairs}. Answers do not change. An unknown kind is an {@link IllegalArgumentException}.
         */
        public Builder ignoredKinds(String... kinds) {
            for (String kind : kinds) {
                require(
                        diagnosticKinds().contains(kind),
                        "ignoredKinds needs kinds of diagnostic: " + Excerpt.quoted(kind));
            }
            this.ignoredKinds = Set.copyOf(List.of(kinds));
            return this;
        }

        /**
         * Makes {@link Aliases#diagnostics} and {@link Aliases#repairs} give what the {@code # aliasent: ignore} comments
         * hide, too. This is for a review or an audit. Answers do not change.
         */
        public Builder reportSuppressed() {
            this.reportsSuppressed = true;
            return this;
        }

        /** Replaces the clock, so that tests of freshness need not sleep. */
        Builder nanoClock(LongSupplier nanoClock) {
            this.nanoClock = nanoClock;
            return this;
        }

        /** Replaces the host's {@code /etc}, to which no test may write. */
        Builder etc(Path folder) {
            this.etc = folder;
            return this;
        }

        /**
         * Makes the {@code Aliases}. It does no I/O: a missing file fails the first use.
         *
         * @throws IllegalStateException if the settings contradict each other, or Reactor is too old
         */
        public Aliases build() {
            ClassPath.requireUsableReactor();
            if (dialect == Dialect.GLIBC && charset != null && !ParserOptions.extendsAscii(charset)) {
                throw new IllegalStateException("glibc cannot read " + charset + "; use the STANDARD dialect");
            }
            if (dialect == Dialect.GLIBC && mailServer != null) {
                throw new IllegalStateException("GLIBC cannot check a file for a mailServer; use the STANDARD dialect");
            }
            if (dialect == Dialect.GLIBC && (accounts != null || !requiredAliases.isEmpty())) {
                throw new IllegalStateException(
                        "GLIBC cannot check accounts or requiredAliases; use the STANDARD dialect");
            }
            if (dialect == Dialect.GLIBC && allowsMissingIncludes) {
                throw new IllegalStateException(
                        "GLIBC drops a missing include, so it cannot allowMissingIncludes; use the STANDARD dialect");
            }
            if (isFileAlone() && !userServices.isEmpty()) {
                throw new IllegalStateException(
                        "a file alone never asks " + userServices.keySet() + "; set services or nsswitchConf too");
            }
            return new Aliases(settings(), vertx);
        }

        private boolean isFileAlone() {
            return (files != null || content != null) && nsswitchConf == null && services == null;
        }

        private Settings settings() {
            List<Path> paths = Objects.requireNonNullElse(files, List.of(etc.resolve("aliases")));
            // By default content includes nothing, since it may come from a stranger.
            IncludeRule byDefault = content != null ? IncludeRule.NONE : IncludeRule.BY_OWNER;
            IncludeRule includes = (includePolicy != null ? includePolicy.rule() : byDefault)
                    .forFiles(content != null ? List.of() : paths);
            return new Settings(
                    content != null
                            ? List.of(content.limitedTo(maxIndexBytes))
                            : paths.stream().<Input>map(AliasFile::new).toList(),
                    files == null && content == null,
                    new ParserOptions(
                            dialect.forParser(), charset, maxEntryBytes, maxIncludeDepth, allowsMissingIncludes),
                    dialect == Dialect.GLIBC ? includes.forAnyOwner() : includes,
                    maxIndexBytes,
                    maxStaleness,
                    nanoClock,
                    services != null || isFileAlone()
                            ? null
                            : Objects.requireNonNullElse(nsswitchConf, etc.resolve("nsswitch.conf")),
                    nsswitchConf == null,
                    services,
                    Map.copyOf(userServices),
                    failOnOutage,
                    serviceTimeout,
                    new ExpansionRules(
                            localDomains,
                            delimiters,
                            maxExpansionDepth,
                            maxDestinations,
                            catchAll,
                            accounts,
                            allowsMissingIncludes),
                    mailServer == null ? null : mailServer.program(),
                    requiredAliases,
                    ignoredKinds,
                    reportsSuppressed);
        }

        private static Path onThisSystem(Path path) {
            require(
                    path.getFileSystem().equals(FileSystems.getDefault()),
                    "a file must be on the default file system: " + path);
            return path;
        }

        private static int within(int least, int most, int value, String name) {
            require(value >= least && value <= most, name + " must be from " + least + " to " + most + ": " + value);
            return value;
        }

        private static void require(boolean condition, String complaint) {
            if (!condition) {
                throw new IllegalArgumentException(complaint);
            }
        }
    }
}
