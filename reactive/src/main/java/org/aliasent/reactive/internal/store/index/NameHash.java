package org.aliasent.reactive.internal.store.index;

import java.security.SecureRandom;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import org.aliasent.reactive.internal.parser.text.ByteScan;

/** A hash of names that ignores ASCII case. Its keys are secret, so that a file cannot hold names chosen to collide. */
final class NameHash {

    /** So few names cannot be slow even if all collide, and so need no secret keys. */
    private static final int FEW_NAMES = 4096;

    /** Holds the SecureRandom until it is needed, since making or using one may block. */
    private static final class Secret {
        static final SecureRandom KEYS = new SecureRandom();
    }

    private final long wordKey;
    private final long stateKey;
    private final long finalKey;

    /** Draws the keys. That may block, unless the names are few. */
    NameHash(long names) {
        Random keys = names <= FEW_NAMES ? ThreadLocalRandom.current() : Secret.KEYS;
        wordKey = keys.nextLong();
        stateKey = keys.nextLong();
        finalKey = keys.nextLong();
    }

    long of(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        int at = from;
        for (; to - at > Long.BYTES; at += Long.BYTES) {
            hash = absorb(hash, ByteScan.wordAt(bytes, at));
        }
        return mix(absorb(hash, lastWord(bytes, from, to)), finalKey);
    }

    /** Equals {@link #of} for an ASCII name, without encoding it. For any other name the result is meaningless. */
    long ofAscii(String name) {
        int length = name.length();
        long hash = length;
        for (int at = 0; length - at > Long.BYTES; at += Long.BYTES) {
            hash = absorb(hash, word(name, at, Long.BYTES));
        }
        long last = length >= Long.BYTES ? word(name, length - Long.BYTES, Long.BYTES) : word(name, 0, length);
        return mix(absorb(hash, last), finalKey);
    }

    private static long word(String name, int from, int length) {
        long word = 0;
        for (int at = 0; at < length; at++) {
            word |= (long) name.charAt(from + at) << (at * Byte.SIZE);
        }
        return word;
    }

    /** A name's last eight bytes, which may overlap the word before; or the whole of a shorter name. */
    private static long lastWord(byte[] bytes, int from, int to) {
        if (to - from >= Long.BYTES) {
            return ByteScan.wordAt(bytes, to - Long.BYTES);
        }
        long word = 0;
        for (int at = from; at < to; at++) {
            word |= Byte.toUnsignedLong(bytes[at]) << ((at - from) * Byte.SIZE);
        }
        return word;
    }

    private long absorb(long hash, long word) {
        return mix(ByteScan.lowerCase(word) ^ wordKey, hash ^ stateKey);
    }

    private static long mix(long a, long b) {
        return (a * b) ^ Math.multiplyHigh(a, b);
    }
}
