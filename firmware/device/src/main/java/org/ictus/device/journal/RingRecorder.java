package org.ictus.device.journal;

import java.util.Objects;
import org.ictus.core.detect.Alarm;
import org.ictus.core.safety.Veto;
import org.ictus.core.signal.Quality;
import org.ictus.device.loop.Arm;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.FrameLog;
import org.ictus.device.loop.Prompt;
import org.ictus.device.loop.Reassignment;
import org.ictus.device.loop.Recorder;
import org.ictus.device.loop.Session;
import org.jspecify.annotations.Nullable;

/** The control thread's end of the journal: each call fills one ring entry. {@link Records} reads them back. */
final class RingRecorder implements Recorder {
    private final EntryRing ring;
    private final boolean continuousEeg;
    /** The last choice. Heartbeats repeat it from here, so that they are right even if its own entry was dropped. */
    private final PackedSites chosen = new PackedSites();

    private @Nullable Session session;
    private long mustConfirm;
    private volatile @Nullable ArmingTerms standing;
    private volatile long confirmedEntries;
    private volatile @Nullable Fault trouble;

    RingRecorder(EntryRing ring, boolean continuousEeg) {
        this.continuousEeg = continuousEeg;
        this.ring = ring;
    }

    /** For the writer: this many entries are on the disk. */
    void confirm(long entries) {
        confirmedEntries = entries;
    }

    /** For the writer: the arming that stands, even if the ring has had to drop its records. */
    @Nullable
    ArmingTerms standing() {
        return standing;
    }

    /** For the writer. */
    void report(@Nullable Fault fault) {
        trouble = fault;
    }

    @Override
    public boolean confirmed() {
        return confirmedEntries >= mustConfirm;
    }

    @Override
    public @Nullable Fault trouble() {
        return ring.backedUp() ? Fault.JOURNAL_FAILED : trouble;
    }

    @Override
    public void started(long nanos, Session next) {
        session = next;
        chosen.clear();
        ring.publish(at(Kind.PROGRAM, nanos, next));
    }

    /** Of use only beside the EEG of those frames. */
    @Override
    public void processed(FrameLog frames, boolean last) {
        if (continuousEeg) {
            Entry entry = atFrame(Kind.PROCESSED, frames.toFrame(), last ? Boolean.TRUE : null)
                    .with(0, frames.fromFrame())
                    .with(1, frames.lostFrames());
            for (int run = 0; run < FrameLog.MAX_RUNS; run++) {
                long packed = ((long) frames.runOffset(run) << Integer.SIZE) | frames.runFrames(run);
                entry.with(2 + run, run < frames.runs() ? packed : 0);
            }
            ring.publish(entry);
        }
    }

    @Override
    public void assigned(long nanos, Reassignment change) {
        ring.publish(at(Kind.ASSIGNED, nanos, change));
    }

    @Override
    public void heartbeat(long nanos, boolean armed, long episodes) {
        ring.publish(chosen.into(at(Kind.HEARTBEAT, nanos, standing))
                .with(0, armed ? 1 : 0)
                .with(1, episodes));
    }

    @Override
    public void armed(long nanos) {
        mustConfirm = ring.publish(at(Kind.ARMED, nanos, null));
    }

    @Override
    public void armed(long nanos, ArmingTerms terms, boolean resumed) {
        standing = terms;
        mustConfirm = ring.publish(at(Kind.ARMED, nanos, terms).with(0, resumed ? 1 : 0));
    }

    @Override
    public void notResumed(long nanos, String reason) {
        ring.publish(at(Kind.DISARMED, nanos, reason));
    }

    @Override
    public void disarmed(long nanos, Fault cause) {
        standing = null;
        ring.publish(at(Kind.DISARMED, nanos, cause));
    }

    @Override
    public void armRefused(long nanos, Fault cause) {
        ring.publish(at(Kind.ARM_REFUSED, nanos, cause));
    }

    @Override
    public void fault(long nanos, Fault fault, long detail) {
        ring.publish(at(Kind.FAULT, nanos, fault).with(0, detail));
    }

    @Override
    public void failed(long nanos, Throwable cause) {
        ring.publish(at(Kind.FAULT, nanos, cause));
    }

    @Override
    public void alarm(long frame, Alarm cause) {
        ring.publish(atFrame(Kind.ALARM, frame, null).with(cause));
    }

    @Override
    public void detectionEnded(long frame, long lastActiveFrame) {
        ring.publish(atFrame(Kind.DETECTION_ENDED, frame, null).with(0, lastActiveFrame));
    }

    @Override
    public void warning(long frame, int score) {
        ring.publish(atFrame(Kind.WARNING, frame, null).with(0, score));
    }

    @Override
    public void sitesChosen(long frame, int[] sites, int count, boolean found) {
        chosen.set(sites, count);
        ring.publish(chosen.into(atFrame(Kind.SITES, frame, null)).with(0, found ? 1 : 0));
    }

    @Override
    public void qualityChanged(long frame, int channel, Quality quality) {
        ring.publish(atFrame(Kind.QUALITY, frame, quality).with(0, channel));
    }

    @Override
    public void trainPlanned(long nanos, long startNanos, long episode, int repeat, Arm arm, Prompt prompt) {
        mustConfirm = ring.publish(at(Kind.TRAIN, nanos, arm)
                .with(0, startNanos)
                .with(1, episode)
                .with(2, repeat)
                .with(prompt));
    }

    @Override
    public void trainRefused(long nanos, Veto veto, Prompt prompt) {
        repeatRefused(nanos, veto, prompt, -1);
    }

    @Override
    public void repeatRefused(long nanos, Veto veto, Prompt prompt, long episode) {
        ring.publish(at(Kind.TRAIN_REFUSED, nanos, veto).with(prompt).with(0, episode));
    }

    @Override
    public void pulse(long startNanos, long firstNanos, long secondNanos) {
        ring.publish(at(Kind.PULSE, startNanos, null).with(0, firstNanos).with(1, secondNanos));
    }

    @Override
    public void trainEnded(long nanos, int pulses, Veto cut) {
        trainEnded(nanos, pulses, cut, 0);
    }

    @Override
    public void trainEnded(long nanos, int pulses, Veto cut, long netPicocoulombs) {
        ring.publish(at(Kind.TRAIN_ENDED, nanos, cut).with(0, pulses).with(1, netPicocoulombs));
    }

    private Entry at(Kind kind, long nanos, @Nullable Object subject) {
        Entry entry = ring.claim();
        entry.kind = kind;
        entry.nanos = nanos;
        entry.frame = session == null ? 0 : session.frameAt(nanos);
        entry.subject = subject;
        return entry;
    }

    private Entry atFrame(Kind kind, long frame, @Nullable Object subject) {
        return at(kind, Objects.requireNonNull(session).nanosAt(frame), subject);
    }
}
