package org.ictus.host.alert;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A web server on loopback that notes every request. Each service has the path of its name, and a secret. */
public final class HookServer implements AutoCloseable {
    public static final String SECRET = "s3cret";

    /** Answers with this send their headers, and never end their body. */
    static final int ENDLESS = 299;

    /** By service. The rest answer 200. */
    public final Map<String, Integer> statuses = new ConcurrentHashMap<>();

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    /** One that came. */
    public record Request(String service, Headers headers, String body) {}

    public HookServer() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            String service = exchange.getRequestURI().getPath().split("/", -1)[1];
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            requests.add(new Request(service, exchange.getRequestHeaders(), body));
            int status = statuses.getOrDefault(service, 200);
            exchange.getResponseHeaders().add("Location", "/elsewhere/" + SECRET);
            exchange.sendResponseHeaders(status, status == ENDLESS ? 0 : -1);
            if (status == ENDLESS) {
                exchange.getResponseBody().flush();
            } else {
                exchange.close();
            }
        });
        server.start();
    }

    /** For an alerts file. */
    public String table(String service) {
        return "[" + service + "]\nurl = \"http://127.0.0.1:"
                + server.getAddress().getPort() + "/" + service + "/" + SECRET + "\"\n";
    }

    public List<Request> requests(String service) {
        return requests.stream()
                .filter(request -> request.service.equals(service))
                .toList();
    }

    /** Of the messages to ntfy. */
    public List<String> titles() {
        return requests("ntfy").stream()
                .map(request -> request.headers.getFirst("Title"))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
