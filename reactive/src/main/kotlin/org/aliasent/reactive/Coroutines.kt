package org.aliasent.reactive

import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.reactive.asFlow
import kotlinx.coroutines.reactor.ReactorContext
import kotlinx.coroutines.reactor.awaitSingle
import kotlinx.coroutines.reactor.awaitSingleOrNull
import kotlinx.coroutines.withContext
import org.aliasent.AliasChange
import org.aliasent.AliasCursor
import org.aliasent.AliasDatabase
import org.aliasent.AliasEnt
import org.aliasent.AliasException
import org.aliasent.DeliveryChange
import org.aliasent.Destination
import org.aliasent.Diagnostic
import org.aliasent.Recipient
import org.aliasent.Repair
import org.aliasent.Route
import org.aliasent.reactive.internal.threads.CursorCallers.AfterATurn
import reactor.core.publisher.BaseSubscriber
import reactor.core.publisher.Mono
import reactor.core.publisher.Signal
import reactor.util.context.Context
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.Executor
import kotlin.coroutines.intrinsics.startCoroutineUninterceptedOrReturn
import kotlin.coroutines.intrinsics.suspendCoroutineUninterceptedOrReturn

/**
 * The first entry with this name, ignoring ASCII case, or null if there is no such alias: [AliasDatabase.byName].
 *
 * Starts at the call, and resumes on the caller's dispatcher. Cancelling abandons this lookup only.
 *
 * @throws AliasException if the answer is unknown
 */
public suspend fun AliasDatabase.awaitByName(name: String): AliasEnt? = byName(name).awaitSingleOrNull()

/**
 * Every entry, in the database's order, duplicates included: [AliasDatabase.entries].
 *
 * Each collection opens the database, and gets its entries on the collector's dispatcher; reading stays a fixed amount
 * ahead. Ending or cancelling it closes the database. Empty means that there are no entries, and an [AliasException]
 * that the listing is incomplete.
 */
public fun AliasDatabase.entriesAsFlow(): Flow<AliasEnt> = entries().asFlow()

/**
 * Where mail for this name ends up, each destination once: [Aliases.expand].
 *
 * Each collection walks the aliases, and gets the destinations on the collector's dispatcher. Cancelling stops the
 * walk. Empty means that the alias names nobody. An [AliasException] comes instead of all destinations.
 */
public fun Aliases.expandAsFlow(name: String): Flow<Destination> = expand(name).asFlow()

/**
 * The recipients of one message, each destination once: [Aliases.expandAll].
 *
 * Work, resuming, cancelling and errors are as for [expandAsFlow]. Empty means that the names name nobody.
 */
public fun Aliases.expandAllAsFlow(names: Collection<String>): Flow<Destination> = expandAll(names).asFlow()

/**
 * Whether to accept mail for this recipient, and where to deliver it: [Aliases.resolve].
 *
 * Starts at the call, and resumes on the caller's dispatcher. Cancelling stops the walk.
 *
 * @throws AliasException if the sender should try later
 */
public suspend fun Aliases.awaitResolve(recipient: String): Recipient = resolve(recipient).awaitSingle()

/**
 * The aliases that deliver to this user or address, in file order: [Aliases.reaching].
 *
 * Each collection searches the database, and gets the aliases on the collector's dispatcher. Cancelling stops the
 * search. Empty means that none delivers there. An [AliasException] comes instead of all entries.
 */
public fun Aliases.reachingAsFlow(recipient: String): Flow<AliasEnt> = reaching(recipient).asFlow()

/**
 * The aliases that lead to this name or address, in file order: [Aliases.reachingThrough].
 *
 * Work, resuming, cancelling and errors are as for [reachingAsFlow]. Empty means that none leads there.
 */
public fun Aliases.reachingThroughAsFlow(nameOrAddress: String): Flow<AliasEnt> = reachingThrough(nameOrAddress).asFlow()

/**
 * The way from this name to its destinations, as a tree: [Aliases.explain].
 *
 * Starts at the call, and resumes on the caller's dispatcher. Cancelling stops the walk.
 *
 * @throws AliasException if the database or an include cannot be read, or a limit is passed
 */
public suspend fun Aliases.awaitExplain(name: String): Route = explain(name).awaitSingle()

/**
 * The routes of the whole database, with each alias spelled out once: [Aliases.explainAll].
 *
 * Each collection makes the walk, and gets the routes on the collector's dispatcher. Cancelling stops the walk. Empty
 * means that there are no aliases. An [AliasException] comes instead of all routes.
 */
public fun Aliases.explainAllAsFlow(): Flow<Route> = explainAll().asFlow()

/**
 * The destinations that each alias gains and loses in [after]: [Aliases.deliveryChangesTo].
 *
 * Each collection compares the two, and gets the changes on the collector's dispatcher. Cancelling stops the work.
 * Empty means that no mail moves. An [AliasException] comes instead of all changes.
 */
public fun Aliases.deliveryChangesToAsFlow(after: Aliases): Flow<DeliveryChange> = deliveryChangesTo(after).asFlow()

/**
 * The edits that end diagnostics where the text has one reading: [Aliases.repairs].
 *
 * Each collection reads the files, and gets the edits on the collector's dispatcher. Cancelling stops the work. Empty
 * means that nothing can be repaired, and an [AliasException] that the files could not be checked.
 */
public fun Aliases.repairsAsFlow(): Flow<Repair> = repairs().asFlow()

/**
 * What lookups are answered from: [Aliases.status].
 *
 * Starts at the call, and resumes on the caller's dispatcher. Cancelling abandons this call only.
 *
 * @throws AliasException if lookups would fail
 */
public suspend fun Aliases.awaitStatus(): Aliases.Status = status().awaitSingle()

/**
 * Closes this `Aliases`, and returns when its files and threads are gone: [Aliases.closeGracefully].
 *
 * Closes at the call, and resumes on the caller's dispatcher. Cancelling ends only the wait.
 *
 * @throws AliasException if a hung call still holds a thread or a file
 */
public suspend fun Aliases.awaitCloseGracefully() {
    closeGracefully().awaitSingleOrNull()
}

/**
 * What is probably wrong in the files, by file and line: [Aliases.diagnostics].
 *
 * Each collection reads the files, and gets the findings on the collector's dispatcher. Cancelling closes the files.
 * Empty means that all is well, and an [AliasException] that the files could not be checked.
 */
public fun Aliases.diagnosticsAsFlow(): Flow<Diagnostic> = diagnostics().asFlow()

/**
 * How lookups change from the start of the collection on: [Aliases.changes].
 *
 * Changes arrive on the collector's dispatcher. None is asked for while the collector is busy, so a slow one gets the
 * net difference. Cancelling ends the polling. It ends by itself only at [Aliases.close], or with an [AliasException]
 * if the file cannot be read at the start or Vert.x closes.
 */
public fun Aliases.changesAsFlow(): Flow<AliasChange> = changes().asFlow().buffer(Channel.RENDEZVOUS)

/**
 * An [AliasChange.Added] for each alias, and then every change with no gap: [Aliases.entriesThenChanges].
 *
 * Resuming, buffering, cancelling and the end are as for [changesAsFlow].
 */
public fun Aliases.entriesThenChangesAsFlow(): Flow<AliasChange> = entriesThenChanges().asFlow().buffer(Channel.RENDEZVOUS)

/**
 * Runs [block] with a new cursor, and closes that when the block returns, fails or is cancelled.
 *
 * The block runs at the call, in the caller's coroutine. Nothing is opened before its first [awaitNext].
 */
public suspend inline fun <R> AliasDatabase.useCursor(block: (AliasCursor) -> R): R {
    val cursor = cursor()
    try {
        return block(cursor)
    } finally {
        cursor.awaitClose()
    }
}

/**
 * The next entry, or null at the end: [AliasCursor.next].
 *
 * Starts at the call, and resumes on the caller's dispatcher. A call that is cancelled leaves its entry for the next.
 * Where its timer is on another thread, as in `runBlocking` or on a pool, `withTimeoutOrNull` can discard the result of
 * its block, so keep the entry from inside the block.
 *
 * @throws AliasException if the database could not be read
 */
public suspend fun AliasCursor.awaitNext(): AliasEnt? {
    currentCoroutineContext().ensureActive()
    return NextCall(currentCoroutineContext()[ReactorContext]?.context ?: Context.empty()).await(next())
}

/** Goes back to the first entry: [AliasCursor.rewind]. Takes effect at the call, never waits and never fails. */
public suspend fun AliasCursor.awaitRewind() {
    rewind().awaitSingleOrNull()
}

/**
 * Releases the database: [AliasCursor.close]. Takes effect at the call, never waits and never fails. It works in a
 * cancelled coroutine too, so it suits a `finally`.
 */
public suspend fun AliasCursor.awaitClose() {
    withContext(NonCancellable) { close().awaitSingleOrNull() }
}

/**
 * One call of [AliasCursor.next]. `awaitSingleOrNull` would drop an entry if cancelled while the coroutine waits for
 * its dispatcher. So the coroutine is the executor on which the cursor hands over: it takes the entry only once it
 * runs again, and returns it without another suspension.
 */
private class NextCall(
    callers: Context,
) : BaseSubscriber<AliasEnt>() {
    private val context = callers.put(AliasCursor::class.java, Executor(::execute))
    private val tasks = ConcurrentLinkedQueue<Runnable>()
    private val wakeUps = Channel<Unit>(Channel.CONFLATED)

    @Volatile
    private var answer: Signal<AliasEnt>? = null

    suspend fun await(next: Mono<AliasEnt>): AliasEnt? {
        try {
            next.subscribe(this)
            while (answer == null) {
                val task = tasks.peek()
                if (task is AfterATurn) awaitTurn(task)
                if (task == null) wakeUps.receive() else tasks.remove().run()
            }
        } catch (cancelled: CancellationException) {
            // A user's own cursor ignores the executor, and may have handed its entry over already.
            return answer?.get() ?: throw cancelled
        } finally {
            dispose()
            wakeUps.close()
            runTasks()
        }
        answer?.throwable?.let { throw it }
        return answer?.get()
    }

    /** Really suspends once. Vert.x's dispatcher skips a `yield()`, so another thread resumes the coroutine. */
    private suspend fun awaitTurn(task: AfterATurn) {
        val turned = CompletableDeferred<Unit>()
        suspendCoroutineUninterceptedOrReturn<Unit> { caller ->
            suspend { turned.await() }.startCoroutineUninterceptedOrReturn(caller).also {
                task.resumeFromAnotherThread { turned.complete(Unit) }
            }
        }
    }

    private fun execute(task: Runnable) {
        tasks.add(task)
        // A user's cursor that wraps ours and reads ahead may send a task after this call has ended.
        if (wakeUps.trySend(Unit).isClosed) runTasks()
    }

    private fun runTasks() = generateSequence(tasks::poll).forEach(Runnable::run)

    private fun end(signal: Signal<AliasEnt>) {
        if (answer == null) answer = signal
        wakeUps.trySend(Unit)
    }

    override fun currentContext(): Context = context

    override fun hookOnNext(value: AliasEnt) = end(Signal.next(value))

    override fun hookOnComplete() = end(Signal.complete())

    override fun hookOnError(throwable: Throwable) = end(Signal.error(throwable))
}
