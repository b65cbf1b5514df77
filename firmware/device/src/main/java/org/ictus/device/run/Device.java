package org.ictus.device.run;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.attention.Attention;
import org.ictus.device.attention.Notice;
import org.ictus.device.journal.Journal;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Guard;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.RecentFrames;
import org.ictus.device.loop.Session;
import org.ictus.device.profile.Profile;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.jspecify.annotations.Nullable;

/**
 * The firmware, put together on a board. It owns no thread: {@link LiveDevice} gives it some, and a simulation turns
 * the loop and drains the journal by turns.
 */
public final class Device {
    /** How far the journal's writer may fall behind before a clip loses frames. */
    private static final int WRITER_SLACK_SECONDS = 5;

    /** The most of the heap for one image, which leaves room for a second and for the rest of the firmware. */
    private static final double HEAP_SHARE = 0.4;

    private final Board board;
    private final Profile profile;
    private final Journal journal;
    private final Guard guard;
    private final ControlLoop loop;
    private final Attention attention;
    private final Assignment assignment;
    private final Set<Adc> openAdcs = new HashSet<>();

    /**
     * Starts disarmed and with no program.
     *
     * @param confirmed hears each record once it is safely stored
     */
    public Device(String id, Board board, Profile profile, Consumer<ObjectNode> confirmed) throws IOException {
        this(id, board, profile, confirmed, Journal.RING_ENTRIES);
    }

    /** With room for {@code ringEntries} records that are not yet written. */
    public Device(String id, Board board, Profile profile, Consumer<ObjectNode> confirmed, int ringEntries)
            throws IOException {
        this(id, board, profile, confirmed, ringEntries, FirmwareVersion.RUNNING, "");
    }

    /**
     * @param firmware its version, which a simulation of an upgrade varies
     * @param subject what {@code --subject} gives, or empty. An {@code Updater} stores it
     */
    public Device(
            String id,
            Board board,
            Profile profile,
            Consumer<ObjectNode> confirmed,
            int ringEntries,
            String firmware,
            String subject)
            throws IOException {
        // A line can keep its level after its process has died, so this comes before anything that might fail.
        board.pins().allOff();
        this.board = board;
        this.profile = profile;
        this.assignment = new Assignment(board.storage(), subject);
        ObjectNode boot = JsonNodeFactory.instance
                .objectNode()
                .put("device", id)
                .put("profile", profile.name())
                .put("board", board.name())
                .put("firmware", firmware);
        if (!assignment.forThisStart().isEmpty()) {
            boot.put("subject", assignment.forThisStart());
        }
        this.journal = new Journal(board, profile.journal(), ringEntries, boot, confirmed);
        ArmingTerms rig = new ArmingTerms(
                "", "", profile.fingerprint(), (board.name() + " " + board.serial()).strip(), id, firmware, "");
        this.guard = new Guard(profile, rig, journal.earlierRun(), board.pins(), board.clock(), journal.recorder());
        this.loop = new ControlLoop(guard);
        this.attention = new Attention(board, profile, loop, journal);
    }

    /** Refuses another subject's program, and one that needs too much memory or an input that the rig lacks. */
    public void check(Program program) {
        assignment.requireAllowed(program.image().image().subject());
        SignalSpec signal = program.pipeline().signal();
        long bytes = program.pipeline().memoryBytes()
                + RecentFrames.memoryBytes(signal.inputs().size(), recentFrames());
        Refusal.unless(
                bytes <= profile.memoryBytes(),
                "the image needs " + (bytes + 999_999) / 1_000_000 + " MB with its clips, above the profile's "
                        + profile.memoryBytes() / 1_000_000 + " MB; use fewer channels or a shorter clip_before_s.");
        Refusal.unless(
                bytes <= HEAP_SHARE * Runtime.getRuntime().maxMemory(),
                "the image needs " + (bytes + 999_999) / 1_000_000
                        + " MB with its clips, and Java's heap must hold two during a flash; start the"
                        + " firmware with ICTUS_JAVA_OPTS=-Xmx"
                        + 3 * bytes / 1_000_000 + "m, or use fewer channels.");
        profile.hardware().ifPresent(hardware -> signal.inputs().forEach(hardware::column));
    }

    /**
     * Allocates all that {@code program} needs, or refuses it. What runs now is not disturbed. What a device starts
     * with goes on watching the sites that the journal shows it watching.
     */
    public Session prepare(Program program) {
        check(program);
        Program resumed = journal.history()
                .sitesOf(program.fingerprint())
                .filter(sites -> loop.gauges().turns() == 0)
                .map(program::watching)
                .orElse(program);
        Adc adc = adcFor(program.pipeline().signal().inputs());
        RecentFrames recent = loop.session()
                .filter(running -> running.adc().equals(adc))
                .map(running -> running.recent().successor())
                .orElseGet(() -> new RecentFrames(adc.channels(), recentFrames()));
        guard.assign(assignment.subject());
        return new Session(resumed, adc, guard, profile.blockFrames(), recent, Lanes.NONE);
    }

    /** Hands {@code session}, or none, to the loop, which disarms as it takes it. */
    public void run(@Nullable Session session) {
        loop.requestSession(session);
    }

    /** The conditions that need somebody now. For any thread. */
    public List<Notice> notices() {
        return attention.notices();
    }

    public Assignment assignment() {
        return assignment;
    }

    public ControlLoop loop() {
        return loop;
    }

    public Journal journal() {
        return journal;
    }

    public Profile profile() {
        return profile;
    }

    public Board board() {
        return board;
    }

    private int recentFrames() {
        return (profile.journal().clipBeforeSeconds() + WRITER_SLACK_SECONDS)
                * profile.converter().rateHz();
    }

    /** A converter that is running with the right inputs keeps running, so that a change of image loses no frame. */
    private Adc adcFor(List<String> inputs) {
        boolean settled = !loop.changePending();
        Optional<Session> running = loop.session();
        if (settled) {
            Set<Adc> idle = new HashSet<>(openAdcs);
            running.ifPresent(session -> idle.remove(session.adc()));
            idle.forEach(Adc::close);
            openAdcs.removeAll(idle);
        }
        Adc adc = running.filter(session -> settled
                        && session.program().pipeline().signal().inputs().equals(inputs))
                .map(Session::adc)
                .orElseGet(() -> board.openAdc(inputs));
        openAdcs.add(adc);
        return adc;
    }
}
