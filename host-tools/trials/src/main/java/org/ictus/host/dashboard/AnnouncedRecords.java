package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ictus.device.mqtt.Message;

/**
 * The records that one run of a device has announced and that have not been copied yet. They are all there is of its
 * last moments if it goes away before the next pull.
 */
final class AnnouncedRecords {
    /** A thousand pulses or more. Beyond it the newest are left out, since only an unbroken run can be used. */
    private static final int MAX_BYTES = 256 << 10;

    private final NavigableMap<Long, Message> records = new TreeMap<>();
    private String epoch = "";
    private long bytes;
    private long lastSeq;

    /** Returns false if records before this one were missed or left out. */
    synchronized boolean add(String deviceEpoch, long seq, Message record) {
        if (!deviceEpoch.equals(epoch)) {
            epoch = deviceEpoch;
            lastSeq = 0;
            dropThrough(Long.MAX_VALUE);
        }
        boolean unbroken = seq <= lastSeq + 1;
        lastSeq = Math.max(lastSeq, seq);
        if (bytes + record.payload().length > MAX_BYTES) {
            return false;
        }
        if (records.putIfAbsent(seq, record) == null) {
            bytes += record.payload().length;
        }
        return unbroken;
    }

    synchronized void dropThrough(long seq) {
        Map<Long, Message> copied = records.headMap(seq, true);
        copied.values().forEach(record -> bytes -= record.payload().length);
        copied.clear();
    }

    synchronized boolean hasAnyOf(String deviceEpoch) {
        return deviceEpoch.equals(epoch) && !records.isEmpty();
    }

    /** Hands over, in order, those of that run of the device. */
    synchronized List<ObjectNode> take(String deviceEpoch) {
        if (!hasAnyOf(deviceEpoch)) {
            return List.of();
        }
        List<ObjectNode> taken = records.values().stream().map(Message::json).toList();
        dropThrough(Long.MAX_VALUE);
        return taken;
    }
}
