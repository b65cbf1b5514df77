package org.ictus.device.main;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides whether a device may be armed, from what people did to it and nothing else. It uses no class of the firmware,
 * and never reads the journal.
 */
final class ArmingObserver {
    private static final List<String> PARTS =
            List.of("image", "therapy", "profile", "board", "id", "firmware", "subject");

    /** Armings that a crash could bring back, since their end may not have reached the disk. Each lists its parts. */
    private final Set<List<String>> maybeOnDisk = new HashSet<>();

    private List<String> running = List.of();
    /** Null while the device may be armed. */
    private String objection = "never armed";

    private long grants;
    private boolean askedForNext;
    private boolean seenArmed;
    private boolean stored;

    /** Null if there is none. */
    String objection() {
        return objection;
    }

    /** Grows whenever output has been allowed anew. */
    long grants() {
        return grants;
    }

    /** While a change of program is under way, a request can only be meant for the new one. */
    void askedToArm(boolean changing) {
        grants++;
        if (changing) {
            askedForNext = true;
        } else {
            objection = null;
        }
    }

    void refuse(String reason) {
        objection = objection == null ? null : reason;
    }

    void end(String reason) {
        objection = reason;
        askedForNext = false;
        seenArmed = false;
        stored = false;
    }

    void changeAsked() {
        askedForNext = false;
    }

    void changed(List<String> parts) {
        grants++;
        boolean asked = askedForNext;
        running = parts;
        end("its program was changed");
        objection = asked ? null : objection;
    }

    /** The journal has had its turn on a disk that works, or at worst is full. */
    void diskCaughtUp() {
        maybeOnDisk.removeIf(parts -> objection != null || !parts.equals(running));
        stored = seenArmed;
    }

    /** Returns whether a device on which nothing went wrong has to be armed again. */
    boolean restarted(List<String> parts, boolean resumeArmed) {
        grants++;
        boolean must = resumeArmed && stored && parts.equals(running);
        String reason = objection != null ? objection : !resumeArmed ? "it restarted" : difference(parts);
        end(reason);
        objection = resumeArmed && maybeOnDisk.contains(parts) ? null : reason;
        running = parts;
        return must;
    }

    /** What the status light shows after a turn of the loop. */
    void see(boolean armed) {
        Observer.require(!armed || objection == null, "armed although " + objection);
        if (armed) {
            maybeOnDisk.add(running);
        } else if (objection == null) {
            boolean asked = askedForNext;
            end("it had disarmed itself, or refused");
            askedForNext = asked;
        }
        seenArmed = armed;
    }

    private String difference(List<String> parts) {
        return IntStream.range(0, PARTS.size())
                .filter(part -> !parts.get(part).equals(running.get(part)))
                .mapToObj(part -> "it restarted with another " + PARTS.get(part))
                .findFirst()
                .orElse("it restarted");
    }
}
