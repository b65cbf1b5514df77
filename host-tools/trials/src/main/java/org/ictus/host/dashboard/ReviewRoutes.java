package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;
import org.ictus.device.mqtt.Message;
import org.ictus.host.review.BlindEvent;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Clip;
import org.ictus.host.review.Review;
import org.ictus.host.review.ReviewedClips;
import org.ictus.host.review.Reviews;
import org.jspecify.annotations.Nullable;

/** Reviewing. It works on the copies of the journals alone, so it needs neither a cage nor the broker. */
final class ReviewRoutes implements AutoCloseable {
    private static final int MAX_LISTED_EVENTS = 100_000;
    private static final int CLIP_POINTS = 30_000;
    private static final int CLIP_TRIES = 5;

    /** More than any clip reaches past its event. */
    private static final double SETTLED_SECONDS = 130;

    private static final long CLOSE_SECONDS = 20;

    private final CasebookCache casebooks = new CasebookCache();
    private final Map<String, Integer> reviewedCounts = new ConcurrentHashMap<>();
    private final Map<String, String> labelProblems = new ConcurrentHashMap<>();
    private final Map<String, String> remarks = new ConcurrentHashMap<>();
    private final Set<String> counted = ConcurrentHashMap.newKeySet();
    private final Set<String> queued = ConcurrentHashMap.newKeySet();
    private final ExecutorService labeller =
            Executors.newSingleThreadExecutor(work -> DaemonThreads.daemon("ictus-labels", work));

    /** How many of a cage's events have a review; null until that has been counted. It never waits. */
    @Nullable
    Integer reviewed(Cage cage) {
        if (cage.journal().summary().events() == 0) {
            return 0;
        }
        if (counted.add(cage.id())) {
            refreshLabels(cage);
        }
        return reviewedCounts.get(cage.id());
    }

    ObjectNode events(Cage cage) {
        ObjectNode json = Message.object().put("problem", labelProblems.getOrDefault(cage.id(), ""));
        ArrayNode list = json.put("remark", remarks.getOrDefault(cage.id(), "")).putArray("events");
        if (CasebookCache.recordBytes(cage) > 0) {
            Casebook book = casebooks.withAllEvents(cage).book();
            json.put("losses", book.blindLosses());
            Map<Long, Review> reviews = Reviews.read(book);
            List<BlindEvent> events = book.blindEvents();
            events.stream()
                    .skip(Math.max(0, events.size() - MAX_LISTED_EVENTS))
                    .forEach(event -> list.add(ReviewJson.event(event, reviews.get(event.id()))));
        }
        return json;
    }

    /** Without a {@code channel}, it is the one that raised the alarm. */
    ObjectNode clip(Cage cage, long id, Optional<Integer> channel) {
        CasebookCache.Edition edition = casebooks.withAllEvents(cage);
        BlindEvent event = edition.book().blindEvents().stream()
                .filter(candidate -> candidate.id() == id)
                .findFirst()
                .orElseThrow(() -> new HttpError(HttpStatus.NOT_FOUND_404, "there is no such event; reload the page."));
        Optional<Clip> found = edition.lastSeconds() > event.endSeconds() + SETTLED_SECONDS
                ? edition.book().clip(id, CLIP_POINTS)
                : growingClip(cage, id);
        Clip clip = found.orElseThrow(() -> new HttpError(
                HttpStatus.NOT_FOUND_404,
                "this event's EEG has not been copied yet, or the device has dropped it to make room."));
        return ReviewJson.clip(
                        clip,
                        channel.orElse(Math.max(
                                0, clip.channels().indexOf(event.cause().channel()))))
                .put("damaged", edition.book().clipDamaged(id));
    }

    ObjectNode mark(Cage cage, long id, JsonNode body) {
        Review review = ReviewJson.toReview(body);
        Reviews.put(casebooks.withAllEvents(cage).book(), id, review);
        refreshLabels(cage);
        return ReviewJson.review(review);
    }

    ObjectNode unmark(Cage cage, long id) {
        Reviews.remove(casebooks.withAllEvents(cage).book(), id);
        refreshLabels(cage);
        return Message.object();
    }

    @Override
    public void close() {
        labeller.shutdown();
        try {
            labeller.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** EEG that is newer than the casebook could hold a train which the casebook does not know to hide. */
    private Optional<Clip> growingClip(Cage cage, long id) {
        for (int tries = 0; tries < CLIP_TRIES; tries++) {
            CasebookCache.Edition edition = casebooks.latest(cage);
            Optional<Clip> clip = edition.book().clip(id, CLIP_POINTS);
            if (CasebookCache.recordBytes(cage) == edition.recordBytes()) {
                return clip;
            }
        }
        throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE_503, "this event is still being copied; try again shortly.");
    }

    /** In the background, so that the next event comes up at once. A burst of reviews is written together. */
    private void refreshLabels(Cage cage) {
        if (queued.add(cage.id())) {
            labeller.execute(() -> {
                queued.remove(cage.id());
                writeLabels(cage);
            });
        }
    }

    private void writeLabels(Cage cage) {
        try {
            Casebook book = casebooks.latest(cage).book();
            reviewedCounts.put(cage.id(), Reviews.read(book).size());
            remarks.put(cage.id(), ReviewedClips.write(book).remark());
            labelProblems.remove(cage.id());
        } catch (RuntimeException e) {
            labelProblems.put(cage.id(), HttpError.sentence(e));
        }
    }
}
