package org.aliasent.reactive.internal.threads;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Makes the threads of one pool. They inherit no class loader, priority or thread-local from whoever starts them. */
final class Daemons implements ThreadFactory {

    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name;
    private final Set<Thread> made = Collections.newSetFromMap(new WeakHashMap<>());

    Daemons(String name) {
        this.name = name;
    }

    /** Before Java 24, a thread that is not made under doPrivileged keeps the class loaders of its maker's stack. */
    @Override
    @SuppressWarnings({"removal", "ThreadPriorityCheck"})
    public synchronized Thread newThread(Runnable task) {
        PrivilegedAction<Thread> make = () -> new Daemon(task, name + "-" + COUNT.incrementAndGet());
        Thread thread = Runtime.version().feature() < 24 ? AccessController.doPrivileged(make) : make.run();
        thread.setContextClassLoader(Daemons.class.getClassLoader());
        thread.setPriority(Thread.NORM_PRIORITY);
        thread.setDaemon(true);
        made.add(thread);
        return thread;
    }

    static boolean isCurrent() {
        return Thread.currentThread() instanceof Daemon;
    }

    /** The pool's threads that have not ended yet. The pool itself stops counting each a moment earlier. */
    static Stream<Thread> aliveIn(ThreadPoolExecutor pool) {
        return ((Daemons) pool.getThreadFactory()).alive().stream();
    }

    private synchronized List<Thread> alive() {
        return made.stream().filter(Thread::isAlive).toList();
    }

    private static final class Daemon extends Thread {
        Daemon(Runnable task, String name) {
            super(null, task, name, 0, false);
        }
    }
}
