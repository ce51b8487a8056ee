package org.aliasent.reactive

import io.vertx.kotlin.coroutines.dispatcher
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.aliasent.AliasCursor
import org.aliasent.reactive.internal.threads.Threads
import org.assertj.core.api.Assertions.assertThat
import org.awaitility.Awaitility.await
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith
import org.junit.jupiter.api.extension.RegisterExtension
import java.time.Duration
import java.util.concurrent.CountDownLatch
import java.util.concurrent.atomic.AtomicInteger

private const val COUNT = 1500

/** After 1,024 entries a coroutine needs another thread, to give its event loop a turn. Here none can start. */
@ExtendWith(FaultyDisk::class)
@Tag("thorough")
class AwaitNextShortageTest {
    @RegisterExtension
    private val box = Sandbox()

    private suspend fun cursorAfterItsFirstEntry(loop: CoroutineDispatcher): AliasCursor {
        val cursor = box.keep(Aliases.text(Sandbox.lines(COUNT) { "a$it:x" })).cursor()
        withContext(loop) { cursor.awaitNext() }
        box.awaitNoThreadOfOurs()
        return cursor
    }

    @Test
    fun `a call that waits for a thread can be cancelled and loses nothing`(): Unit =
        runBlocking {
            val loop = box.vertx().dispatcher()
            val cursor = cursorAfterItsFirstEntry(loop)
            val keepsTheTimer = Threads.pause(Duration.ofHours(1)).subscribe()
            val retrying = CountDownLatch(1)
            val cancelled = CountDownLatch(1)
            var read = 1

            // The timer is held in its retry, so that only the cancel can end the wait.
            Faults
                .noThreads(box.folder) {
                    if (Thread.currentThread().name.startsWith("aliasent-timer")) {
                        retrying.countDown()
                        cancelled.await()
                    }
                }.use {
                    val reader = launch(loop) { while (cursor.awaitNext() != null) read++ }
                    await().pollInSameThread().until { retrying.count == 0L }
                    reader.cancel()
                    await().pollInSameThread().until { reader.isCompleted }
                }
            cancelled.countDown()
            keepsTheTimer.dispose()

            assertThat(read).isEqualTo(1024)
            assertThat(cursor.awaitNext()?.name).isEqualTo("a1024")
        }

    @Test
    fun `with no timer to wait on, it reads to the end without a turn`(): Unit =
        runBlocking {
            val loop = box.vertx().dispatcher()
            val cursor = cursorAfterItsFirstEntry(loop)
            val refused = AtomicInteger()

            val rest =
                Faults.noThreads(box.folder, refused).use {
                    withContext(loop) { List(COUNT) { cursor.awaitNext()?.name } }
                }

            assertThat(refused).hasPositiveValue()
            assertThat(rest).isEqualTo((1 until COUNT).map { "a$it" } + null)
        }
}
