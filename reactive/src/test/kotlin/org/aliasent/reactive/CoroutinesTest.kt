package org.aliasent.reactive

import io.vertx.core.Vertx
import io.vertx.kotlin.coroutines.dispatcher
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.flow.toSet
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import org.aliasent.AliasChange
import org.aliasent.AliasCursor
import org.aliasent.AliasUnavailableException
import org.aliasent.Destination
import org.aliasent.reactive.fixtures.Sandbox
import org.aliasent.reactive.fixtures.Sandbox.entry
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.RegisterExtension
import java.time.Duration

class CoroutinesTest {
    @RegisterExtension
    private val sandbox = Sandbox()

    // Held, so that it is not the garbage collector that closes its file.
    private lateinit var cursor: AliasCursor

    private fun test(body: suspend CoroutineScope.() -> Unit): Unit = runBlocking { withTimeout(Sandbox.PATIENCE.toMillis(), body) }

    private fun large(): Aliases = sandbox.aliases(Sandbox.numbered(100_000))

    private suspend fun open(opened: AliasCursor) {
        cursor = opened
        cursor.awaitNext()
        assertThat(sandbox.openFiles()).isOne()
    }

    @Test
    fun `a lookup gives the entry or null`() =
        test {
            val aliases = sandbox.aliases("root: ann\n")

            assertThat(aliases.awaitByName("ROOT")).isEqualTo(entry("root", "ann"))
            assertThat(aliases.awaitByName("ann")).isNull()
        }

    @Test
    fun `an unreadable database throws, and is never null or empty`() =
        test {
            val missing = sandbox.build { it }

            assertThrows<AliasUnavailableException> { missing.awaitByName("root") }
            assertThrows<AliasUnavailableException> { missing.useCursor { it.awaitNext() } }
            with(missing) { listOf(entriesAsFlow(), expandAsFlow("root"), diagnosticsAsFlow(), changesAsFlow()) }
                .forEach { flow -> assertThrows<AliasUnavailableException> { flow.toList() } }
        }

    @Test
    fun `flows are cold, and can be collected again`() =
        test {
            val aliases = sandbox.build { it }
            val entries = aliases.entriesAsFlow()
            val destinations = aliases.expandAsFlow("root")
            val diagnostics = aliases.diagnosticsAsFlow()

            sandbox.write("root: ops\nops : ann\n")

            repeat(2) {
                assertThat(entries.toList()).containsExactly(entry("root", "ops"), entry("ops", "ann"))
                assertThat(destinations.toList()).containsExactly(Destination.LocalUser("ann"))
                assertThat(diagnostics.map { it.kind }.toList()).contains("trailing-blank")
            }
        }

    @Test
    fun `a coroutine on a context stays on it`() =
        test {
            val aliases = large()

            withContext(sandbox.vertx().dispatcher()) {
                val context = checkNotNull(Vertx.currentContext())
                aliases.awaitByName("alias-1")
                assertThat(Vertx.currentContext()).isSameAs(context)
                assertThat(aliases.entriesAsFlow().map { Vertx.currentContext() }.toSet()).containsExactly(context)
            }
        }

    @Test
    fun `leaving a flow early closes its file`() =
        test {
            large().entriesAsFlow().first { sandbox.openFiles() == 1L }

            sandbox.awaitNothingOpen()
        }

    @Test
    fun `a slow collector holds the reading back, and cancelling it closes the file`() =
        test {
            val aliases = large()
            val started = CompletableDeferred<Unit>()
            val collector =
                launch {
                    aliases.entriesAsFlow().collect {
                        started.complete(Unit)
                        awaitCancellation()
                    }
                }
            started.await()
            delay(300)
            assertThat(sandbox.openFiles()).isOne()

            collector.cancelAndJoin()

            sandbox.awaitNothingOpen()
        }

    @Test
    fun `a busy collector of changes gets the net difference`() =
        test {
            sandbox.write("root: v0\n")
            val aliases = sandbox.build { it.maxStaleness(Duration.ofMillis(40)) }
            aliases.awaitByName("root")
            val seen = Channel<AliasChange>(Channel.UNLIMITED)
            val free = CompletableDeferred<Unit>()
            val collector =
                launch(start = CoroutineStart.UNDISPATCHED) {
                    aliases.changesAsFlow().collect {
                        seen.send(it)
                        free.await()
                    }
                }

            sandbox.replace("root: v1\n")
            assertThat(seen.receive()).isEqualTo(AliasChange.Modified(entry("root", "v0"), entry("root", "v1")))
            for (version in 2..4) {
                sandbox.replace("root: v$version\n")
                delay(100)
            }
            free.complete(Unit)

            assertThat(seen.receive()).isEqualTo(AliasChange.Modified(entry("root", "v1"), entry("root", "v4")))
            collector.cancel()
        }

    @Test
    fun `changes end when the aliases close`() =
        test {
            val aliases = sandbox.aliases("root: ann\n")
            aliases.awaitByName("root")
            val changes = async(start = CoroutineStart.UNDISPATCHED) { aliases.changesAsFlow().toList() }

            aliases.close()

            assertThat(changes.await()).isEmpty()
        }

    @Test
    fun `a cursor ends with null, and rewinds`() =
        test {
            val names =
                sandbox.aliases("a: x\nb: y\n").useCursor { cursor ->
                    val firstPass = List(3) { cursor.awaitNext()?.name }
                    cursor.awaitRewind()
                    firstPass + cursor.awaitNext()?.name
                }

            assertThat(names).containsExactly("a", "b", null, "a")
        }

    @Test
    fun `useCursor closes on return`() =
        test {
            large().useCursor { open(it) }

            sandbox.awaitNothingOpen()
        }

    @Test
    fun `useCursor closes on failure`() =
        test {
            assertThrows<ArithmeticException> {
                large().useCursor {
                    open(it)
                    throw ArithmeticException()
                }
            }

            sandbox.awaitNothingOpen()
        }

    @Test
    fun `useCursor closes on cancellation`() =
        test {
            val opened = CompletableDeferred<Unit>()
            val reader =
                launch {
                    large().useCursor {
                        open(it)
                        opened.complete(Unit)
                        awaitCancellation()
                    }
                }
            opened.await()

            reader.cancelAndJoin()

            sandbox.awaitNothingOpen()
        }
}
