package org.aliasent.reactive.internal.threads;

/** A task for a coroutine on a Vert.x context, which must first let that context do other work. */
public record AfterATurn(SubscriberContext subscriber, Runnable task) implements Runnable {

    /** Not by way of the context, which the coroutine may be holding with {@code runBlocking}. */
    public void resumeFromAnotherThread(Runnable coroutine) {
        Threads.SUBSCRIBERS.execute(() -> {
            subscriber.pauseIfDue();
            coroutine.run();
        });
    }

    @Override
    public void run() {
        task.run();
    }
}
