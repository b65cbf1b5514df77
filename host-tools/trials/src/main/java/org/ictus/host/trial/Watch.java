package org.ictus.host.trial;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Fault;

/** Follows a journal's records, taken in order, to find when its device was watching. */
final class Watch {
    /** A wall clock that parts from device time by more than this was set. */
    private static final double STEP_SECONDS = 2;

    /** A clock that was set by less than this moves few events into another hour. */
    private static final double JUMP_SECONDS = 60;

    private final List<Spell> spells = new ArrayList<>();
    private final Set<String> flaggedChannels = new HashSet<>();
    private final Set<String> lostChannels = new HashSet<>();
    private JsonNode program = MissingNode.getInstance();
    private boolean armed;
    private long lastSeq;
    private double nowSeconds;
    private int clockJumps;

    /** Nothing records the end of a stall, so it is taken to last unless frames are seen to come again. */
    private double stalledSeconds = Double.NaN;

    private long framesInStall = -1;

    void add(JsonNode record) {
        long seq = record.path("seq").asLong();
        boolean recordsLost = seq != lastSeq + 1;
        lastSeq = seq;
        if (!Kind.PULSE.is(record) || recordsLost) {
            advance(record, recordsLost ? Spell.State.BLIND : state());
            follow(record);
        }
    }

    /** In order. Call it once the journal has been read. */
    List<Spell> finish() {
        endRun();
        return List.copyOf(spells);
    }

    /** How often the wall clock was set by more than a minute, or was behind itself at a start. */
    int clockJumps() {
        return clockJumps;
    }

    private void advance(JsonNode record, Spell.State state) {
        double seconds = record.path("nanos").asLong() / 1e9;
        double passed = seconds - nowSeconds;
        nowSeconds = Math.max(nowSeconds, seconds);
        Instant start = Instant.parse(record.path("utc").asText()).minusMillis(Math.round(1000 * passed));
        Instant expected =
                spells.isEmpty() ? start : spells.get(spells.size() - 1).end();
        double stepSeconds = Duration.between(expected, start).toMillis() / 1e3;
        if (Kind.BOOT.is(record) && stepSeconds > 0) {
            append(new Spell(Spell.State.OFF, expected, stepSeconds));
        } else if (Math.abs(stepSeconds) > JUMP_SECONDS) {
            clockJumps++;
        }
        append(new Spell(Kind.BOOT.is(record) ? Spell.State.OFF : state, start, Math.max(0, passed)));
    }

    private void append(Spell spell) {
        int last = spells.size() - 1;
        boolean follows = last >= 0
                && Math.abs(Duration.between(spells.get(last).end(), spell.start())
                                .toMillis())
                        <= 1000 * STEP_SECONDS;
        if (follows && (spells.get(last).state() == spell.state() || spell.seconds() == 0)) {
            spells.set(last, spells.get(last).lasting(spells.get(last).seconds() + spell.seconds()));
        } else {
            spells.add(spell);
        }
    }

    private void follow(JsonNode record) {
        if (Kind.BOOT.is(record) || Kind.SHUTDOWN.is(record) || Kind.PROGRAM.is(record)) {
            endRun();
            program = Kind.PROGRAM.is(record) ? record : program;
            armed = false;
        } else if (Kind.ARMED.is(record) || Kind.DISARMED.is(record)) {
            armed = Kind.ARMED.is(record);
        } else if (Kind.HEARTBEAT.is(record)) {
            armed = record.path("armed").asBoolean(armed);
        } else if (Kind.FAULT.is(record)) {
            fault(record);
        } else if (Kind.QUALITY.is(record)) {
            quality(record.path("channel").asText(), record.path("quality").asText());
        } else if (Kind.ALARM.is(record)) {
            stalledSeconds = Double.NaN;
        } else if (Kind.CONVERTER.is(record)) {
            long frames = record.path("frames").asLong();
            stalledSeconds = framesInStall >= 0 && frames > framesInStall ? Double.NaN : stalledSeconds;
            framesInStall = frames;
        }
    }

    private void fault(JsonNode record) {
        String fault = record.path("fault").asText();
        if (fault.equals(Words.of(Fault.SIGNAL_ENDED)) || fault.equals(Words.of(Fault.EXCEPTION))) {
            endRun();
        } else if (fault.equals(Words.of(Fault.ELECTRODE_LOST))) {
            lostChannels.add(record.path("channel").asText());
        } else if (fault.equals(Words.of(Fault.ADC_STALL))) {
            stalledSeconds = nowSeconds;
            framesInStall = -1;
        } else if (fault.equals(Words.of(Fault.ADC_OVERRUN))) {
            stalledSeconds = Double.NaN;
            wasBlindFor(record.path("lostFrames").asDouble()
                    / program.path("rateHz").asDouble(1));
        }
    }

    private void quality(String channel, String quality) {
        stalledSeconds = Double.NaN;
        if (quality.equals("good")) {
            flaggedChannels.remove(channel);
            lostChannels.remove(channel);
        } else {
            flaggedChannels.add(channel);
        }
    }

    private void endRun() {
        if (!Double.isNaN(stalledSeconds)) {
            wasBlindFor(nowSeconds - stalledSeconds);
        }
        stalledSeconds = Double.NaN;
        program = MissingNode.getInstance();
        flaggedChannels.clear();
        lostChannels.clear();
    }

    /** Takes back the last of the running time, since a loss of frames is known only afterwards. */
    private void wasBlindFor(double seconds) {
        Deque<Spell> taken = new ArrayDeque<>();
        for (double left = seconds; left > 0 && !spells.isEmpty(); ) {
            Spell last = spells.remove(spells.size() - 1);
            if (last.state() == Spell.State.OFF) {
                taken.push(last);
                continue;
            }
            Spell kept = last.lasting(Math.max(0, last.seconds() - left));
            taken.push(new Spell(Spell.State.BLIND, kept.end(), last.seconds() - kept.seconds()));
            left -= last.seconds();
            if (kept.seconds() > 0) {
                spells.add(kept);
            }
        }
        taken.forEach(this::append);
    }

    private Spell.State state() {
        if (program.isMissingNode() || (!lostChannels.isEmpty() && allFlagged())) {
            return Spell.State.BLIND;
        }
        return !armed ? Spell.State.DISARMED : lostChannels.isEmpty() ? Spell.State.ARMED : Spell.State.HELD_OFF;
    }

    /** A bipolar channel is named by its two inputs with a hyphen between. */
    private boolean allFlagged() {
        return program.path("inputs")
                .valueStream()
                .map(JsonNode::asText)
                .allMatch(input -> flaggedChannels.stream()
                        .anyMatch(name ->
                                name.equals(input) || name.startsWith(input + "-") || name.endsWith("-" + input)));
    }
}
