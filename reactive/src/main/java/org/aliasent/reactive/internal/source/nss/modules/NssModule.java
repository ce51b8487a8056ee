package org.aliasent.reactive.internal.source.nss.modules;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.source.EndOfSearchException;
import org.jspecify.annotations.Nullable;

/** The alias functions of one {@code libnss_NAME.so.2}. The only class that touches JNA. Every method blocks. */
final class NssModule {

    // The values of C's {@code enum nss_status}.
    private static final int TRYAGAIN = -2;
    private static final int NOTFOUND = 0;
    private static final int SUCCESS = 1;
    private static final int RETURN = 2;

    private static final int ERANGE = 34;
    private static final int RTLD_LAZY = 1;
    private static final int FIRST_BUFFER = 4096;

    /** A module's state belongs to the process, so there is one of each and it is never unloaded. */
    private static final Map<String, NssModule> LOADED = new ConcurrentHashMap<>();

    private final String service;
    private final NativeLibrary library;
    private final Function errnoLocation = NativeLibrary.getProcess().getFunction("__errno_location");
    /** Allows one listing at a time, all on one thread, since a module's position is global or thread-local. */
    private final ReentrantLock listing = new ReentrantLock(true);

    private volatile long listingMovedAt = System.nanoTime();

    private NssModule(String service, String file) {
        this.service = service;
        this.library = NativeLibrary.getInstance(file, Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY));
    }

    static NssModule load(String service, String file) {
        return LOADED.computeIfAbsent(service, name -> new NssModule(name, file));
    }

    /** Throws a {@link LinkageError} if JNA's own native part cannot be loaded. */
    static void loadJna() {
        Native.setLastError(0);
    }

    boolean canLookUp() {
        return function("getaliasbyname_r") != null;
    }

    boolean canList() {
        return function("getaliasent_r") != null;
    }

    long listingMovedAt() {
        return listingMovedAt;
    }

    @Nullable
    AliasEnt byName(byte[] name, Charset charset, int maxEntryBytes) {
        Function lookup = Objects.requireNonNull(function("getaliasbyname_r"));
        byte[] terminated = Arrays.copyOf(name, name.length + 1);
        try (Call call = new Call(charset, maxEntryBytes, "alias " + Excerpt.quoted(new String(name, charset)))) {
            return call.fetch(() ->
                    lookup.invokeInt(new Object[] {terminated, call.entry, call.buffer, call.size(), call.errno}));
        }
    }

    /** Opens the listing, and hands over each entry if {@code wanted}. False if the module says to ask no other. */
    boolean list(Charset charset, int maxEntryBytes, boolean wanted, Consumer<AliasEnt> each) {
        Function next = Objects.requireNonNull(function("getaliasent_r"));
        listing.lock();
        try (Call call = new Call(charset, maxEntryBytes, "an alias")) {
            listingMovedAt = System.nanoTime();
            Function set = function("setaliasent");
            int opened = set == null ? SUCCESS : set.invokeInt(new Object[] {0});
            if (opened != SUCCESS && opened != NOTFOUND) {
                throw failure(opened, 0);
            }
            while (opened == SUCCESS && wanted) {
                listingMovedAt = System.nanoTime();
                AliasEnt entry = call.fetch(
                        () -> next.invokeInt(new Object[] {call.entry, call.buffer, call.size(), call.errno}));
                if (entry == null) {
                    break;
                }
                each.accept(entry);
            }
            return true;
        } catch (EndOfSearchException stop) {
            return false;
        } finally {
            Function end = function("endaliasent");
            if (end != null) {
                end.invokeInt(new Object[0]);
            }
            listing.unlock();
        }
    }

    private @Nullable Function function(String name) {
        try {
            return library.getFunction("_nss_" + service + "_" + name);
        } catch (UnsatisfiedLinkError absent) {
            return null;
        }
    }

    private RuntimeException failure(int status, int errno) {
        if (status == RETURN) {
            return new EndOfSearchException();
        }
        String subject = "service " + Excerpt.quoted(service);
        String detail = errno == 0 ? "" : " (errno " + errno + ")";
        return status == TRYAGAIN
                ? new AliasTryAgainException(subject + " is busy" + detail + "; try again")
                : new AliasUnavailableException(
                        subject + " is unavailable" + detail + "; check that its daemon and server run");
    }

    /** The memory of a reentrant call: a {@code struct aliasent}, the buffer that its strings live in, and errno. */
    private final class Call implements AutoCloseable {
        // struct aliasent { char *name; size_t members_len; char **members; int local; }: four words.
        final NativeMemory entry = new NativeMemory(4L * Native.POINTER_SIZE);
        // This thread's own errno, as glibc passes it, since a module may set either the argument or errno itself.
        final Pointer errno = errnoLocation.invokePointer(new Object[0]);
        NativeMemory buffer;

        private final Charset charset;
        private final int maxEntryBytes;
        private final String subject;

        Call(Charset charset, int maxEntryBytes, String subject) {
            this.charset = charset;
            this.maxEntryBytes = maxEntryBytes;
            this.subject = subject;
            this.buffer = new NativeMemory(Math.min(FIRST_BUFFER, maxEntryBytes));
        }

        /** The buffer's size as a {@code size_t}, which is as wide as a pointer. */
        Pointer size() {
            return new Pointer(buffer.size);
        }

        @Nullable
        AliasEnt fetch(IntSupplier function) {
            while (true) {
                entry.clear(entry.size);
                errno.setInt(0, 0);
                int status = function.getAsInt();
                int error = Native.getLastError();
                if (status == SUCCESS) {
                    return decode();
                }
                if (status == NOTFOUND) {
                    return null;
                }
                if (status != TRYAGAIN || error != ERANGE) {
                    throw failure(status, error);
                }
                grow();
            }
        }

        private void grow() {
            long size = buffer.size;
            if (size >= maxEntryBytes) {
                throw new AliasLimitException(
                        subject + " of service " + Excerpt.quoted(service) + " is over the limit of " + maxEntryBytes
                                + " bytes",
                        new Advice("raise", "maxEntryBytes"),
                        null,
                        null);
            }
            NativeMemory outgrown = buffer;
            buffer = new NativeMemory(Math.min(size * 4, maxEntryBytes));
            outgrown.free();
        }

        private AliasEnt decode() {
            int word = Native.POINTER_SIZE;
            long count = Pointer.nativeValue(entry.getPointer(word));
            List<String> members = new ArrayList<>();
            for (long member = 0; member < count; member++) {
                members.add(text(entry.getPointer(2L * word).getPointer(member * word)));
            }
            return new AliasEnt(text(entry.getPointer(0)), members, entry.getInt(3L * word) != 0);
        }

        private String text(Pointer string) {
            return string.getString(0, charset.name());
        }

        @Override
        public void close() {
            entry.free();
            buffer.free();
        }
    }

    /** Native memory. JNA's own {@code Memory} cannot be freed on demand before 5.12. */
    private static final class NativeMemory extends Pointer {

        final long size;

        NativeMemory(long size) {
            super(Native.malloc(size));
            if (peer == 0) {
                throw new AliasLimitException(
                        "no native memory is left for " + size + " bytes",
                        new Advice("lower", "maxEntryBytes"),
                        null,
                        null);
            }
            this.size = size;
        }

        void free() {
            Native.free(peer);
        }
    }
}
