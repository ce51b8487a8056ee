package org.aliasent.reactive.internal.store.cache;

import java.util.concurrent.TimeUnit;
import org.aliasent.AliasException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.store.versions.FileStamp;

/** Logs when one file or service starts to fail, and when it answers again. */
public final class OutageLog {

    /** A service that fails every other call would otherwise log as often as it is asked. */
    private static final int MOST_IN_A_MINUTE = 10;

    private final String subject;
    private volatile boolean down;

    // This field and the next are guarded by {@code this}.
    private long minuteStart;
    private int inThisMinute;

    public OutageLog(String subject) {
        this.subject = subject;
    }

    public void onFailure(Throwable failure) {
        // A first log line may load classes and time zones. If that fails for want of a descriptor, they stay broken.
        if (!down && !isMuted() && !lacksDescriptors(failure) && begin()) {
            Throwable cause = DefinitiveException.unwrap(failure);
            // A log is read by those who run the program, and who cannot call a builder.
            WarningLog.error("outage of " + subject + ": "
                    + (cause instanceof AliasException ours ? ours.reason() : cause.getMessage()));
        }
    }

    /** It may be called on an event loop, and so goes by the message alone. */
    private static boolean lacksDescriptors(Throwable failure) {
        return String.valueOf(failure.getMessage()).contains(FileStamp.NO_DESCRIPTOR);
    }

    public void onAnswer() {
        if (down && end()) {
            // Otherwise the log would end on good news while the service is down again.
            String pause = isMuted() ? "; no more are logged for up to a minute" : "";
            WarningLog.warn("the outage of " + subject + " is over" + pause);
        }
    }

    private synchronized boolean isMuted() {
        long now = System.nanoTime();
        if (inThisMinute == 0 || now - minuteStart > TimeUnit.MINUTES.toNanos(1)) {
            minuteStart = now;
            inThisMinute = 0;
        }
        return inThisMinute >= MOST_IN_A_MINUTE;
    }

    private synchronized boolean begin() {
        if (down || isMuted()) {
            return false;
        }
        inThisMinute++;
        down = true;
        return true;
    }

    private synchronized boolean end() {
        boolean wasDown = down;
        down = false;
        return wasDown;
    }
}
