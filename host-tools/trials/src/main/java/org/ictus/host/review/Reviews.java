package org.ictus.host.review;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.WholeFile;
import org.ictus.device.file.Words;

/** An animal's reviews, in one file beside its journal, which {@code pull} and {@code export} never touch. */
public final class Reviews {
    static final String FILE = "reviews.json";
    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 32 << 20;
    private static final int MAX_REVIEWS = 100_000;

    /** The longest that a profile's clips can run on before an alarm, and after an end. */
    private static final int MAX_BEFORE_SECONDS = 120;

    private static final int MAX_AFTER_SECONDS = 3600;
    /** A review has 12. The size in bytes does not bound a tree: that of "{}" takes a hundred. */
    private static final long MAX_TOKENS = 15L * MAX_REVIEWS;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private Reviews() {}

    /** By event id. Reviews of events that came after {@code book} was read are included. */
    public static NavigableMap<Long, Review> read(Casebook book) {
        NavigableMap<Long, Review> reviews = new TreeMap<>();
        stored(book).forEach((id, entry) -> reviews.put(id, review(entry)));
        return reviews;
    }

    /** Adds or replaces one review. Threads and processes may do so at once. */
    public static void put(Casebook book, long id, Review review) {
        Bout bout = book.bout(id);
        checkNear(bout, review);
        ObjectNode entry = JSON.createObjectNode()
                .put("event", id)
                .put("utc", bout.utc().toString())
                .put("verdict", Words.of(review.verdict()))
                .put("onsetSeconds", review.onsetSeconds())
                .put("endSeconds", review.endSeconds());
        change(book, entries -> entries.put(id, entry));
    }

    /** Makes an event unreviewed again. */
    public static void remove(Casebook book, long id) {
        change(book, entries -> entries.remove(id));
        ReviewedClips.remove(book, id);
    }

    private static synchronized void change(Casebook book, Consumer<Map<Long, JsonNode>> edit) {
        Path file = book.folder().path().resolve(FILE);
        Path lock = file.resolveSibling(".reviews.lock");
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // Closing the channel releases it.
            channel.lock();
            Map<Long, JsonNode> entries = stored(book);
            edit.accept(entries);
            Refusal.unless(
                    entries.size() <= MAX_REVIEWS,
                    file + ": already holds the " + MAX_REVIEWS + " reviews that it may; remove one first.");
            String head = "{\"format\":" + FORMAT + ",\"reviews\":[\n";
            WholeFile.write(
                    file,
                    entries.values().stream()
                            .map(JsonNode::toString)
                            .collect(Collectors.joining(",\n", head, "\n]}\n")));
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(file, e);
        }
    }

    private static NavigableMap<Long, JsonNode> stored(Casebook book) {
        Path file = book.folder().path().resolve(FILE);
        NavigableMap<Long, JsonNode> entries = new TreeMap<>();
        if (!Files.exists(file)) {
            return entries;
        }
        NavigableMap<Long, Bout> bouts = new TreeMap<>();
        book.bouts().forEach(bout -> bouts.put(bout.id(), bout));
        for (JsonNode entry : parse(file)) {
            try {
                check(entry, bouts, book);
                Refusal.unless(
                        !entries.containsKey(entry.path("event").asLong()), "repeats an event; remove one of the two.");
            } catch (Refusal cause) {
                throw cause.at(file + ", review " + (entries.size() + 1));
            }
            entries.put(entry.path("event").asLong(), entry);
        }
        return entries;
    }

    private static JsonNode parse(Path file) {
        JsonNode root;
        try {
            root = JSON.readTree(WholeFile.read(file, "a file of reviews", MAX_BYTES));
        } catch (StreamConstraintsException e) {
            throw new Refusal(
                    file + ": holds more than a file of " + MAX_REVIEWS
                            + " reviews would; restore it from a backup, or move it away.",
                    e);
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException json && json.getLocation() != null
                    ? ", line " + json.getLocation().getLineNr()
                    : "";
            throw new Refusal(file + place + ": is not valid JSON; mend it or restore it from a backup.", e);
        }
        int format = root.path("format").asInt();
        Refusal.unless(
                format <= FORMAT,
                file + ": has format " + format + " but this Ictus reads format " + FORMAT + "; upgrade Ictus.");
        Refusal.unless(
                format == FORMAT && root.path("reviews").isArray(),
                file + ": is not a file of reviews; restore it from a backup, or move it away.");
        return root.path("reviews");
    }

    private static void check(JsonNode entry, NavigableMap<Long, Bout> bouts, Casebook book) {
        Review review = review(entry);
        long id = entry.path("event").asLong();
        Bout bout = bouts.get(id);
        if (bout != null && bout.utc().toString().equals(entry.path("utc").asText())) {
            // Damage may have cut the event short since it was reviewed.
            if (bout.ended() || book.losses().isEmpty()) {
                checkNear(bout, review);
            }
        } else if (bouts.ceilingKey(id) != null && !book.mayHaveLost(id)) {
            throw new Refusal("is of an event that this journal does not have; remove it, or move the file to the"
                    + " animal that it belongs to.");
        }
    }

    private static Review review(JsonNode entry) {
        Refusal.unless(
                entry.path("event").isIntegralNumber()
                        && entry.path("onsetSeconds").isNumber()
                        && entry.path("endSeconds").isNumber(),
                "lacks a number; give event, onsetSeconds and endSeconds.");
        Review.Verdict verdict = Words.parse(
                        Review.Verdict.class, entry.path("verdict").asText())
                .orElseThrow(() -> new Refusal("has no known verdict; write \"seizure\" or \"artefact\"."));
        return new Review(
                verdict,
                entry.path("onsetSeconds").asDouble(),
                entry.path("endSeconds").asDouble());
    }

    private static void checkNear(Bout bout, Review review) {
        Refusal.unless(
                review.onsetSeconds() >= bout.alarmSeconds() - MAX_BEFORE_SECONDS
                        && review.onsetSeconds() <= bout.endSeconds() + MAX_BEFORE_SECONDS
                        && review.endSeconds() <= bout.endSeconds() + MAX_AFTER_SECONDS,
                "the times are too far from event " + bout.id() + "; keep the onset within " + MAX_BEFORE_SECONDS
                        + " s of it, and the end within " + MAX_AFTER_SECONDS + " s.");
    }
}
