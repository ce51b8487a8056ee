package org.aliasent.reactive.listing;

import static org.aliasent.reactive.fixtures.Sandbox.numbered;

import java.io.IOException;
import java.nio.file.Path;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.fixtures.Sandbox;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.annotations.AfterClass;
import org.testng.annotations.BeforeClass;

/** The TCK skips its own "untested" rules, and the one that needs 2^31 elements. */
public class EntriesTckTest extends PublisherVerification<AliasEnt> {

    private final Sandbox box = new Sandbox();

    public EntriesTckTest() {
        super(new TestEnvironment(5000, 50, 20), 1000);
    }

    @BeforeClass
    public void open() throws IOException {
        box.beforeEach(null);
    }

    @AfterClass
    public void close() throws IOException {
        // Some of the TCK's subscribers never cancel.
        box.closeAll();
        box.afterEach(null);
    }

    @Override
    public long maxElementsFromPublisher() {
        return 100_000;
    }

    @Override
    public Publisher<AliasEnt> createPublisher(long elements) {
        Path file = box.write(
                "aliases-" + System.nanoTime(),
                numbered((int) elements) + "# Large enough to be held open.\n".repeat(elements % 2 == 0 ? 0 : 10_000));
        return box.build(builder -> builder.file(file)).entries();
    }

    @Override
    public Publisher<AliasEnt> createFailedPublisher() {
        return box.build(builder -> builder).entries();
    }
}
