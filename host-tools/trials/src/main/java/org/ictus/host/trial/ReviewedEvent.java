package org.ictus.host.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.host.review.Bout;
import org.ictus.host.review.Review;
import org.jspecify.annotations.Nullable;

/**
 * An event with its review applied.
 *
 * @param journal the folder that it is from
 * @param treatment its own, or else that of an event that a review joined to it
 * @param ended false if it lasted at least until {@code endSeconds}
 */
record ReviewedEvent(
        Path journal,
        Bout bout,
        Status status,
        Optional<Bout.Treatment> treatment,
        double onsetSeconds,
        double endSeconds,
        boolean ended) {
    /** An end that was moved by less was only accepted, which does not make it an end that somebody saw. */
    private static final double MOVED_SECONDS = 1;

    /** What review made of it. */
    enum Status {
        UNREVIEWED,
        SEIZURE,
        ARTEFACT,
        /** The reviewed times make it part of the seizure before. */
        JOINED
    }

    /** With no reviews, this gives the events as the detector saw them. */
    static List<ReviewedEvent> of(Path journal, List<Bout> bouts, Map<Long, Review> reviews) {
        List<ReviewedEvent> events = new ArrayList<>();
        int lastSeizure = -1;
        for (Bout bout : bouts) {
            ReviewedEvent event = of(journal, bout, reviews.get(bout.id()));
            if (event.seizure() && lastSeizure >= 0 && event.onsetSeconds < events.get(lastSeizure).endSeconds) {
                events.set(lastSeizure, events.get(lastSeizure).joinedWith(event));
                event = new ReviewedEvent(
                        journal,
                        bout,
                        Status.JOINED,
                        bout.treatment(),
                        event.onsetSeconds,
                        event.endSeconds,
                        event.ended);
            }
            lastSeizure = event.seizure() ? events.size() : lastSeizure;
            events.add(event);
        }
        return List.copyOf(events);
    }

    /** Whether it counts as one. */
    boolean seizure() {
        return status == Status.UNREVIEWED || status == Status.SEIZURE;
    }

    /** "stimulation" or "sham" if chance chose, "not-randomised" if the therapy has no sham, else "untreated". */
    String arm() {
        return treatment
                .map(first -> first.design().isEmpty() ? "not-randomised" : first.sham() ? "sham" : "stimulation")
                .orElse("untreated");
    }

    /** From the alarm that was treated. It is 0 if the seizure was over by then. */
    double secondsAfterDetection() {
        return Math.max(
                0, endSeconds - treatment.map(Bout.Treatment::alarmSeconds).orElse(bout.alarmSeconds()));
    }

    boolean endMoved() {
        return Math.abs(endSeconds - bout.endSeconds()) >= MOVED_SECONDS;
    }

    /** Present for a seizure whose arm was drawn, whatever then became of its trains. */
    Optional<EventDuration> outcome() {
        return treatment
                .filter(unused -> seizure())
                .flatMap(first -> first.design()
                        .map(design -> new EventDuration(
                                secondsAfterDetection(),
                                ended,
                                first.sham(),
                                new EventDuration.Block(journal, design, first.episode() / design.blockSize()))));
    }

    private static ReviewedEvent of(Path journal, Bout bout, @Nullable Review review) {
        if (review == null || !review.seizure()) {
            Status status = review == null ? Status.UNREVIEWED : Status.ARTEFACT;
            return new ReviewedEvent(
                    journal, bout, status, bout.treatment(), bout.alarmSeconds(), bout.endSeconds(), bout.ended());
        }
        boolean ended = bout.ended() || Math.abs(review.endSeconds() - bout.endSeconds()) >= MOVED_SECONDS;
        return new ReviewedEvent(
                journal, bout, Status.SEIZURE, bout.treatment(), review.onsetSeconds(), review.endSeconds(), ended);
    }

    private ReviewedEvent joinedWith(ReviewedEvent later) {
        ReviewedEvent last = later.endSeconds > endSeconds ? later : this;
        return new ReviewedEvent(
                journal, bout, status, treatment.or(later::treatment), onsetSeconds, last.endSeconds, last.ended);
    }
}
