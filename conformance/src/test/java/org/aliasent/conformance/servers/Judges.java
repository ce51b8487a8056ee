package org.aliasent.conformance.servers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The judges that a test has started. Their servers stop when it ends. */
final class Judges implements AfterEachCallback, Iterable<Judge> {

    private final List<Judge> started = new ArrayList<>();

    Judge start(MailServer server, String delimiter, LibraryAnswers library) throws IOException {
        Judge judge = new Judge(server, delimiter, library);
        started.add(judge);
        return judge;
    }

    void startAll(String delimiter, LibraryAnswers library) throws IOException {
        for (MailServer server : MailServer.values()) {
            start(server, delimiter, library);
        }
    }

    @Override
    public Iterator<Judge> iterator() {
        return started.iterator();
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        for (Judge judge : started) {
            judge.close();
        }
    }

    @Override
    public String toString() {
        return started.toString();
    }
}
