package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.ictus.core.Refusal;
import org.ictus.device.attention.Condition;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;
import org.ictus.host.alert.Alerts;
import org.ictus.host.text.Printable;

/** Version 1 of the routes, which docs/dashboard.md describes. No answer waits for the broker or a device. */
final class Api {
    private static final String CAGES = " /api/v1/cages";
    private static final String CAGE = CAGES + "/([^/?]+)";
    private static final String EVENT = CAGE + "/events/(\\d{1,15})";

    private final Fleet fleet;
    private final ReviewRoutes reviewRoutes;
    private final Alerts alerts;
    private final List<Route> routes;

    private record Route(Pattern line, BiFunction<MatchResult, JsonNode, HttpReply> action) {
        Route(String line, BiFunction<MatchResult, JsonNode, HttpReply> action) {
            this(Pattern.compile(line), action);
        }
    }

    Api(Fleet fleet, Previews previews, ReviewRoutes reviewRoutes, Alerts alerts) {
        this.fleet = fleet;
        this.reviewRoutes = reviewRoutes;
        this.alerts = alerts;
        this.routes = List.of(
                new Route("GET" + CAGES, (line, body) -> HttpReply.ok(overview())),
                new Route("POST" + CAGES + "/stop", (line, body) -> stopAll()),
                new Route("POST" + CAGE + "/stop", (line, body) -> stop(cage(line))),
                new Route(
                        "POST" + CAGE + "/attention/([^/?]+)/acknowledge",
                        (line, body) -> acknowledge(cage(line), line.group(2), body)),
                new Route(
                        "GET" + CAGE + "/previews\\?after=(\\d{1,18})",
                        (line, body) -> HttpReply.ok(previews.after(cage(line), number(line)))),
                new Route("GET" + CAGE + "/events", (line, body) -> HttpReply.ok(reviewRoutes.events(cage(line)))),
                new Route(
                        "GET" + EVENT + "/clip(?:\\?channel=(\\d{1,3}))?",
                        (line, body) -> HttpReply.ok(reviewRoutes.clip(
                                cage(line),
                                number(line),
                                Optional.ofNullable(line.group(3)).map(Integer::valueOf)))),
                new Route(
                        "PUT" + EVENT + "/review",
                        (line, body) -> HttpReply.ok(reviewRoutes.mark(cage(line), number(line), body))),
                new Route(
                        "DELETE" + EVENT + "/review",
                        (line, body) -> HttpReply.ok(reviewRoutes.unmark(cage(line), number(line)))));
    }

    /** {@code line} is the method, a space, and the path with its query. */
    HttpReply answer(String line, JsonNode body) {
        for (Route route : routes) {
            Matcher matcher = route.line.matcher(line);
            if (matcher.matches()) {
                return route.action.apply(matcher, body);
            }
        }
        throw new HttpError(HttpStatus.NOT_FOUND_404, "there is no such route; docs/dashboard.md lists them.");
    }

    private ObjectNode overview() {
        ObjectNode json = Message.object()
                .put("problem", fleet.problem())
                .put("alertsConfigured", alerts.isConfigured())
                .put("alertsProblem", (alerts.problem() + " " + fleet.attentionProblem()).strip());
        ArrayNode cages = json.putArray("cages");
        fleet.cages().forEach(cage -> cages.add(cage.toJson().put("reviewed", reviewRoutes.reviewed(cage))));
        return json;
    }

    private HttpReply stopAll() {
        fleet.cages().forEach(cage -> cage.stop().press());
        return HttpReply.json(HttpStatus.ACCEPTED_202, Message.object());
    }

    private static HttpReply stop(Cage cage) {
        cage.stop().press();
        return HttpReply.json(HttpStatus.ACCEPTED_202, cage.stop().toJson().orElseGet(Message::object));
    }

    private static HttpReply acknowledge(Cage cage, String word, JsonNode body) {
        Condition condition = Words.parse(Condition.class, word)
                .orElseThrow(() -> new HttpError(
                        HttpStatus.NOT_FOUND_404,
                        "there is no condition " + Printable.quoted(word) + "; choose one from the cage's list."));
        Instant since;
        try {
            since = Instant.parse(body.path("sinceUtc").asText());
        } catch (DateTimeException e) {
            throw new Refusal("the request lacks a time; send the sinceUtc of the condition, as it is listed.", e);
        }
        HttpError.unless(
                cage.attention().acknowledge(condition, since),
                HttpStatus.CONFLICT_409,
                "that condition has cleared or come again since it was shown; look at the cage again.");
        cage.attention().save();
        return HttpReply.ok(Message.object());
    }

    private Cage cage(MatchResult line) {
        return fleet.find(line.group(1))
                .orElseThrow(() -> new HttpError(
                        HttpStatus.NOT_FOUND_404,
                        "there is no cage " + Printable.quoted(line.group(1)) + "; choose one from the list."));
    }

    private static long number(MatchResult line) {
        return Long.parseLong(line.group(2));
    }
}
