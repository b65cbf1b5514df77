package org.ictus.host.alert;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;

/** A secret URL, with its token if it has one. A redirect is not followed, since it would take both elsewhere. */
final class Endpoint {
    private static final int MAX_PORT = 65_535;

    private final HttpRequest.Builder request;
    private final HttpClient client;
    private final Duration timeout;

    Endpoint(PrivateSettings table, Duration timeout) {
        URI url = url(table);
        Optional<String> token = table.secret("token").map(String::strip);
        if (token.isPresent() && !token.get().matches("[!-~]+")) {
            throw table.plain().refusal(table.spelling("token"), "gives a token with odd characters; copy it again.");
        }
        if (token.isPresent()
                && url.getScheme().equalsIgnoreCase("http")
                && !PrivateSettings.isLoopback(url.getHost())) {
            throw table.plain().refusal(table.spelling("url"), "would send the token in the clear; use https://.");
        }
        this.request = HttpRequest.newBuilder(url);
        token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        this.timeout = timeout;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .sslContext(table.tls())
                .build();
    }

    /** Sends a GET, or whatever {@code content} makes of it. Fails as {@link Channel#send} does. */
    void call(UnaryOperator<HttpRequest.Builder> content) throws IOException {
        // The request's own timeout would end at the headers, and leave an endless body unbounded.
        CompletableFuture<HttpResponse<Void>> answer =
                client.sendAsync(content.apply(request.copy()).build(), HttpResponse.BodyHandlers.discarding());
        int status;
        try {
            status = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
        } catch (ExecutionException e) {
            throw Channel.explained(e);
        } catch (TimeoutException e) {
            throw Channel.timedOut();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Channel.timedOut();
        } finally {
            answer.cancel(true);
        }
        if (status / 100 != 2) {
            throw new IOException("the server answered " + status + "; " + advice(status));
        }
    }

    private static String advice(int status) {
        if (status / 100 == 3) {
            return "redirects are not followed, so give the final URL.";
        }
        return status == 429 || status >= 500 ? "it is busy or out of order." : "check the URL, and any token.";
    }

    private static URI url(PrivateSettings table) {
        String text = table.secret("url")
                .orElseThrow(() -> table.plain().refusal("url", "is missing; add it, or url_file or url_env."));
        String key = table.spelling("url");
        try {
            URI url = HttpRequest.newBuilder(URI.create(text.strip())).build().uri();
            if (url.getUserInfo() == null && url.getPort() <= MAX_PORT) {
                return url;
            }
        } catch (IllegalArgumentException quoting) {
            throw table.plain().refusal(key, "does not give a URL; copy all of it, from https:// on.");
        }
        throw table.plain().refusal(key, "gives a URL with a login or an impossible port; take that out.");
    }
}
