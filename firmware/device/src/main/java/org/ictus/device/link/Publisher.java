package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Session;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;

/** Sends events as they are confirmed, the status when it changes, and health and previews on a beat. */
final class Publisher {
    private static final long HEALTH_MILLIS = 5000;
    private static final long FEATURES_MILLIS = 250;
    private static final long EEG_MILLIS = 1000;
    private static final long BACKLOG_MILLIS = 10;

    private final Topics topics;
    private final StatusReporter reports;
    private final EventFeed feed;
    private final ControlLoop loop;
    private final RejectionLog rejections;
    private ObjectNode announced = Message.object();
    private long acknowledgedSeq;
    private long reconnectedUntilMillis;
    private long healthDueMillis;
    private long featuresDueMillis;
    private long eegDueMillis;
    private long eegFrame;

    Publisher(Topics topics, StatusReporter reports, EventFeed feed, ControlLoop loop, RejectionLog rejections) {
        this.topics = topics;
        this.reports = reports;
        this.feed = feed;
        this.loop = loop;
        this.rejections = rejections;
        this.acknowledgedSeq = feed.firstSeq() - 1;
    }

    /**
     * A new connection may be to a broker that has forgotten the status. After a {@code retry} it may have forgotten
     * other devices too, which are still pausing, so for that long the status tells hosts to wait for them.
     */
    void connected(long nowMillis, boolean retry) {
        healthDueMillis = 0;
        reconnectedUntilMillis = retry ? nowMillis + Backoff.ALL_BACK_MILLIS : 0;
    }

    /** Has the status sent though it has not changed. */
    void announceAgain() {
        announced = Message.object();
    }

    void publish(Connection connection, long nowMillis) throws IOException {
        boolean beat = nowMillis >= healthDueMillis;
        DeviceStatus status = reports.status(/* shuttingDown= */ false, nowMillis < reconnectedUntilMillis);
        if (beat || !status.state().equals(announced)) {
            announced = status.state();
            connection.publish(topics.of(Leaf.STATUS), status.toJson(), true);
        }
        if (beat) {
            healthDueMillis = nowMillis + HEALTH_MILLIS;
            connection.offer(topics.of(Leaf.HEALTH), reports.health(rejections.total()));
        }
        Optional<Session> session = loop.session();
        if (session.isPresent()) {
            preview(connection, session.get(), nowMillis);
        }
        events(connection);
    }

    /** How long there is nothing to send, unless a record or a command comes. */
    long idleMillis(long nowMillis) {
        if (acknowledgedSeq < feed.lastSeq()) {
            return BACKLOG_MILLIS;
        }
        return featuresDueMillis > nowMillis ? featuresDueMillis - nowMillis : FEATURES_MILLIS;
    }

    /** Sends every record that is left, and then says that the device is offline. */
    void signOff(Connection connection) throws IOException {
        boolean more = true;
        while (more) {
            more = events(connection);
        }
        DeviceStatus last = reports.status(/* shuttingDown= */ true, /* reconnected= */ false);
        connection.publish(topics.of(Leaf.STATUS), last.toJson(), true);
        connection.awaitAcknowledged();
    }

    /**
     * Sends one page, if there is one. The mark moves only once the broker has it all, so an outage repeats records and
     * loses none.
     */
    private boolean events(Connection connection) throws IOException {
        List<ObjectNode> records = feed.after(acknowledgedSeq);
        for (ObjectNode record : records) {
            connection.publish(topics.of(Leaf.EVENTS), record, false);
        }
        connection.awaitAcknowledged();
        records.forEach(record -> acknowledgedSeq = record.path("seq").asLong());
        return !records.isEmpty();
    }

    private void preview(Connection connection, Session session, long nowMillis) throws IOException {
        if (nowMillis >= featuresDueMillis) {
            featuresDueMillis = nowMillis + FEATURES_MILLIS;
            connection.offer(topics.of(Leaf.FEATURES), PreviewMessages.features(session));
        }
        if (nowMillis >= eegDueMillis) {
            eegDueMillis = nowMillis + EEG_MILLIS;
            ObjectNode eeg = PreviewMessages.eeg(session, eegFrame);
            eegFrame = eeg.path("frame").asLong() + eeg.path("frames").asLong();
            connection.offer(topics.of(Leaf.EEG), eeg);
        }
    }
}
