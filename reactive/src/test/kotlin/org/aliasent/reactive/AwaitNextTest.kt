package org.aliasent.reactive

import io.vertx.core.Vertx
import io.vertx.kotlin.coroutines.dispatcher
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.reactor.asCoroutineContext
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.withTimeoutOrNull
import org.aliasent.AliasCursor
import org.aliasent.AliasDatabase
import org.aliasent.AliasEnt
import org.aliasent.reactive.fixtures.Sandbox
import org.aliasent.reactive.fixtures.Sandbox.entry
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.RegisterExtension
import reactor.core.publisher.Flux
import reactor.core.publisher.Mono
import reactor.core.publisher.Sinks
import reactor.util.context.Context
import java.time.Duration
import java.util.concurrent.CompletableFuture
import java.util.concurrent.CountDownLatch
import java.util.concurrent.TimeUnit
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

private const val COUNT = 100_000

class AwaitNextTest {
    @RegisterExtension
    private val sandbox = Sandbox()

    private class Answer(
        val entry: AliasEnt?,
    )

    private fun databaseOf(listing: Flux<AliasEnt>): AliasDatabase =
        object : AliasDatabase {
            override fun entries(): Flux<AliasEnt> = listing

            override fun byName(name: String): Mono<AliasEnt> = Mono.empty()
        }

    /** [attempt] gives null if its time ran out. */
    private fun assertNoneLost(
        dispatcher: CoroutineContext,
        attempt: suspend (AliasCursor) -> Answer?,
    ) {
        sandbox.write(Sandbox.numbered(COUNT))
        // So that some calls time out on any machine.
        val slow = databaseOf(Flux.empty<AliasEnt>().delaySubscription(Duration.ofMillis(20)))
        val aliases = sandbox.build { it.services("slow files").service("slow", slow) }
        var read = 0
        var timeouts = 0
        runBlocking(dispatcher) {
            aliases.useCursor { cursor ->
                while (true) {
                    val answer = attempt(cursor)
                    if (answer == null) timeouts++ else assertThat((answer.entry ?: break).name).isEqualTo("alias-${read++}")
                }
            }
        }
        assertThat(read).isEqualTo(COUNT)
        assertThat(timeouts).isPositive()
    }

    @Test
    fun `timeouts lose nothing on a context`() =
        assertNoneLost(sandbox.vertx().dispatcher()) { withTimeoutOrNull(1) { Answer(it.awaitNext()) } }

    @Test
    fun `timeouts lose nothing on a plain thread`() = assertNoneLost(EmptyCoroutineContext, ::keptInsideTheBlock)

    @Test
    fun `timeouts lose nothing on a pool`() = assertNoneLost(Dispatchers.Default, ::keptInsideTheBlock)

    /** A timer with a thread of its own, as runBlocking's has too, can make withTimeoutOrNull discard its block's result. */
    private suspend fun keptInsideTheBlock(cursor: AliasCursor): Answer? {
        var answer: Answer? = null
        withTimeoutOrNull(1) { answer = Answer(cursor.awaitNext()) }
        return answer
    }

    @Test
    fun `an entry that comes just before the cancel is left for the next call`(): Unit =
        runBlocking {
            val listing = Sinks.many().unicast().onBackpressureBuffer<AliasEnt>()
            val cursor = databaseOf(listing.asFlux()).cursor()
            val waiting = launch(start = CoroutineStart.UNDISPATCHED) { cursor.awaitNext() }

            listOf("a", "b").forEach { listing.tryEmitNext(entry(it)).orThrow() }
            waiting.cancelAndJoin()

            assertThat(cursor.awaitNext()).isEqualTo(entry("a"))
        }

    @Test
    fun `an entry that a cursor of another make has handed over is returned in spite of the cancel`(): Unit =
        runBlocking {
            val next = Sinks.one<AliasEnt>()
            val cursor =
                object : AliasCursor by databaseOf(Flux.empty()).cursor() {
                    override fun next(): Mono<AliasEnt> = next.asMono()
                }
            var got: AliasEnt? = null
            val waiting = launch(start = CoroutineStart.UNDISPATCHED) { got = cursor.awaitNext() }

            next.tryEmitValue(entry("a")).orThrow()
            waiting.cancelAndJoin()

            assertThat(got).isEqualTo(entry("a"))
        }

    @Test
    fun `a listing may itself read a cursor`(): Unit =
        runBlocking {
            val inner = sandbox.aliases("a: x\nb: y\n").cursor()
            val listing = inner.next().repeat(2)

            val names = databaseOf(listing).useCursor { cursor -> List(3) { cursor.awaitNext()?.name } }

            assertThat(names).containsExactly("a", "b", null)
        }

    @Test
    fun `the listing gets the coroutine's Reactor context`(): Unit =
        runBlocking(Context.of("tenant", "north").asCoroutineContext()) {
            val database = databaseOf(Flux.deferContextual { Flux.just(entry(it.get("tenant"))) })

            assertThat(database.useCursor { it.awaitNext() }).isEqualTo(entry("north"))
        }

    /** The most entries that came with no other task of the event loop between them. */
    private fun mostInARow(
        count: Int,
        wrap: (AliasCursor) -> AliasCursor,
    ): Int {
        val aliases = sandbox.aliases(Sandbox.numbered(count))
        var inARow = 0
        var most = 0
        runBlocking(sandbox.vertx().dispatcher()) {
            aliases.useCursor {
                val cursor = wrap(it)
                while (cursor.awaitNext() != null) {
                    if (inARow++ == 0) Vertx.currentContext().runOnContext { inARow = 0 }
                    most = maxOf(most, inARow)
                }
            }
        }
        return most
    }

    @Test
    fun `an event loop turns between entries that are at hand`() {
        assertThat(mostInARow(COUNT) { it }).isBetween(1, 1024)
    }

    @Test
    fun `an event loop turns also if it is held up just as a call begins to wait`() {
        fun stalling(cursor: AliasCursor) =
            object : AliasCursor by cursor {
                override fun next(): Mono<AliasEnt> =
                    Mono.fromDirect { subscriber ->
                        val answered = CountDownLatch(1)
                        cursor.next().doOnSuccess { answered.countDown() }.subscribe(subscriber)
                        answered.await(50, TimeUnit.MILLISECONDS)
                    }
            }

        assertThat(mostInARow(4000, ::stalling)).isBetween(1, 1024)
    }

    @Test
    fun `a coroutine that holds its own context still reads to the end`() {
        val aliases = sandbox.keep(Aliases.text(Sandbox.numbered(4000)))
        val read = CompletableFuture<Int>()

        sandbox.vertx().runOnContext {
            runBlocking {
                var count = 0
                aliases.useCursor { cursor -> while (cursor.awaitNext() != null) count++ }
                read.complete(count)
            }
        }

        assertThat(read).succeedsWithin(Sandbox.PATIENCE).isEqualTo(4000)
    }

    @Test
    @OptIn(ExperimentalCoroutinesApi::class)
    fun `small content answers before virtual time passes`() =
        runTest {
            withTimeout(1000) {
                assertThat(Aliases.text("a: b").awaitByName("a")).isEqualTo(entry("a", "b"))
                assertThat(Aliases.text("a: b").useCursor { it.awaitNext() }).isEqualTo(entry("a", "b"))
                assertThat(Aliases.text("a: b").entriesAsFlow().toList()).containsExactly(entry("a", "b"))
            }
            assertThat(testScheduler.currentTime).isZero()
        }
}
