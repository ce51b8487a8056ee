package org.aliasent.cli.http;

import io.vertx.core.http.HttpServerResponse;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/** Writes a stream as fast as the client reads it, and cancels it if the client goes away. */
final class ResponseWriter extends BaseSubscriber<String> {

    private final HttpServerResponse response;
    private final String contentType;
    private boolean paused;

    ResponseWriter(HttpServerResponse response, String contentType) {
        this.response = response;
        this.contentType = contentType;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
        response.putHeader("content-type", contentType);
        response.closeHandler(closed -> cancel());
        response.drainHandler(drained -> {
            if (paused) {
                paused = false;
                request(1);
            }
        });
        request(1);
    }

    @Override
    protected void hookOnNext(String text) {
        if (!response.headWritten()) {
            response.setChunked(true);
        }
        response.write(text);
        paused = response.writeQueueFull();
        if (!paused) {
            request(1);
        }
    }

    @Override
    protected void hookOnComplete() {
        response.end();
    }

    @Override
    protected void hookOnError(Throwable failure) {
        if (response.headWritten()) {
            // Too late for a status; a broken response keeps the client from taking a part for the whole.
            AliasService.log(failure);
            response.reset();
        } else {
            AliasService.unavailable(response, failure);
        }
    }
}
