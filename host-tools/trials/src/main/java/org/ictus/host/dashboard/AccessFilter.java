package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.ictus.core.Refusal;
import org.ictus.device.mqtt.Message;

/** Decides who is let in, and puts the same protective headers on every answer. */
final class AccessFilter extends Handler.Abstract {
    private static final int MAX_BODY_BYTES = 1024;
    private static final String API = "/api/";

    /** Any port, so that it works through a tunnel. Another name is a site that has pointed its own at loopback. */
    private static final Pattern LOOPBACK = Pattern.compile("(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");

    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final byte[] authorization;
    private final Api api;

    AccessFilter(String token, Api api) {
        this.authorization = ("Bearer " + token).getBytes(StandardCharsets.UTF_8);
        this.api = api;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        HttpReply reply;
        try {
            reply = answer(request);
        } catch (HttpError httpError) {
            reply = HttpReply.error(httpError.status, String.valueOf(httpError.getMessage()));
        } catch (Refusal refusal) {
            reply = HttpReply.error(HttpStatus.UNPROCESSABLE_ENTITY_422, String.valueOf(refusal.getMessage()));
        } catch (RuntimeException e) {
            reply = HttpReply.error(HttpStatus.INTERNAL_SERVER_ERROR_500, HttpError.sentence(e));
        }
        response.setStatus(reply.status());
        HEADERS.forEach(response.getHeaders()::put);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, reply.contentType());
        response.write(true, ByteBuffer.wrap(reply.body()), callback);
        return true;
    }

    private HttpReply answer(Request request) throws IOException {
        HttpFields headers = request.getHeaders();
        String host = Objects.requireNonNullElse(headers.get(HttpHeader.HOST), "");
        String origin = headers.get(HttpHeader.ORIGIN);
        HttpError.unless(
                LOOPBACK.matcher(host).matches() && (origin == null || origin.equals("http://" + host)),
                HttpStatus.FORBIDDEN_403,
                "only the dashboard's own page may ask; open the link that 'ictus dashboard' printed.");
        String path = request.getHttpURI().getPath();
        if (!path.startsWith(API)) {
            return Assets.find(path)
                    .filter(unused -> request.getMethod().equals("GET"))
                    .orElseThrow(() -> new HttpError(HttpStatus.NOT_FOUND_404, "there is no such page; open /."));
        }
        // In a header, never a cookie: a browser would add that to other sites' requests too.
        String offered = Objects.requireNonNullElse(headers.get(HttpHeader.AUTHORIZATION), "");
        HttpError.unless(
                MessageDigest.isEqual(authorization, offered.getBytes(StandardCharsets.UTF_8)),
                HttpStatus.UNAUTHORIZED_401,
                "the token is missing or from an earlier run; open the link that 'ictus dashboard' printed.");
        String query = request.getHttpURI().getQuery();
        return api.answer(request.getMethod() + " " + path + (query == null ? "" : "?" + query), body(request));
    }

    private static ObjectNode body(Request request) throws IOException {
        byte[] bytes = Content.Source.asInputStream(request).readNBytes(MAX_BODY_BYTES + 1);
        HttpError.unless(
                bytes.length <= MAX_BODY_BYTES,
                HttpStatus.PAYLOAD_TOO_LARGE_413,
                "the request's body is too long; send at most " + MAX_BODY_BYTES + " bytes.");
        return Message.parse(new String(bytes, StandardCharsets.UTF_8));
    }
}
