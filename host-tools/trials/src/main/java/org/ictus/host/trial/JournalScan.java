package org.ictus.host.trial;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Review;
import org.ictus.host.review.Reviews;

/** All that the report needs of one folder, from one pass over its journal. */
final class JournalScan {
    private final AnimalFolder folder;
    private final UnaryOperator<String> spelling;
    private final SharedStart start;
    private final StateTracker states = new StateTracker();
    private final List<JournalPart> parts = new ArrayList<>();
    private final NavigableMap<Long, Review> reviews;
    private final String losses;
    private final Optional<JournalScan> original;

    /** By the device time at which each begins. */
    private final NavigableMap<Double, JournalPart> partsFrom = new TreeMap<>();

    private DeviceLog log;
    private JournalPart.Subject subject = JournalPart.Subject.NONE;
    private double partSeconds = Double.NEGATIVE_INFINITY;
    private double ownSeconds = Double.NEGATIVE_INFINITY;

    /** What it shares with one of {@code earlier} is left to that one, with its reviews. */
    JournalScan(AnimalFolder folder, ZoneId zone, List<JournalScan> earlier, UnaryOperator<String> spelling) {
        this.folder = folder;
        this.spelling = spelling;
        this.start = new SharedStart(
                folder.path(), earlier.stream().map(JournalScan::start).toList());
        this.log = new DeviceLog(zone);
        Casebook book = Casebook.readWith(folder, this::add);
        states.finish();
        endPart(Double.POSITIVE_INFINITY, false);
        ownSeconds = start.whollyShared() ? Double.POSITIVE_INFINITY : ownSeconds;
        book.bouts().forEach(bout -> partAt(bout.alarmSeconds()).bouts().add(bout));
        book.trains().forEach(train -> partAt(train.record().seconds()).log().addDose(train));
        parts.addAll(partsFrom.tailMap(ownSeconds).values());
        this.reviews = Reviews.read(book);
        this.losses = book.losses();
        this.original = earlier.stream()
                .filter(other -> start.original().equals(Optional.of(other.folder.path())))
                .findFirst();
        handOn(reviews);
    }

    /** The original may in turn have left those events to another. */
    private void handOn(NavigableMap<Long, Review> given) {
        original.ifPresent(other -> {
            NavigableMap<Long, Review> shared = given.headMap((long) (1000 * ownSeconds), false);
            shared.forEach(other.reviews::putIfAbsent);
            other.handOn(shared);
        });
    }

    AnimalFolder folder() {
        return folder;
    }

    SharedStart start() {
        return start;
    }

    List<JournalPart> parts() {
        return parts;
    }

    Map<Long, Review> reviews() {
        return reviews;
    }

    /** What damage cost, in sentences; or nothing. */
    String losses() {
        return losses;
    }

    int clockJumps() {
        return states.clockJumps();
    }

    private void add(JournalRecord record) {
        states.add(record);
        boolean ownBegins = start.partsAt(record);
        JournalPart.Subject next = subject.after(record.payload(), spelling);
        // A start has the time of the last record before it.
        double seconds = Math.max(
                partSeconds,
                record.payload() instanceof Payload.Boot ? Math.nextUp(record.seconds()) : record.seconds());
        // What comes before the first program is no time of any animal.
        if (seconds > partSeconds
                && (ownBegins || (!next.equals(subject) && !log.programs().isEmpty()))) {
            endPart(seconds, next.equals(subject));
        }
        ownSeconds = ownBegins ? seconds : ownSeconds;
        subject = next;
        log.add(record);
    }

    private void endPart(double seconds, boolean sameProgram) {
        partsFrom.put(partSeconds, new JournalPart(this, subject, new ArrayList<>(), states.takeIntervals(), log));
        partSeconds = seconds;
        log = log.successor(sameProgram);
    }

    private JournalPart partAt(double seconds) {
        return Objects.requireNonNull(partsFrom.floorEntry(seconds)).getValue();
    }
}
