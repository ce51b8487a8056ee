package org.aliasent.reactive.internal.threads;

/** A task that a coroutine may run only after it has let its Vert.x context do other work. */
public record AfterATurn(SubscriberContext subscriber, Runnable task) implements Runnable {

    /** Resumes from a subscriber thread, since the coroutine may be blocking its context with {@code runBlocking}. */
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
