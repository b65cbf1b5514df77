package org.ictus.host.event;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ictus.core.image.Identity;
import org.ictus.device.file.Words;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.link.Operation;
import org.ictus.device.loop.Fault;

/**
 * Who did what to a device, from its journal's records in order. The control loop records an effect without knowing who
 * asked, and the link records the command beside it, so the two are joined here. An effect with no command beside it is
 * credited to nobody.
 */
public final class ActionHistory implements Consumer<JournalRecord> {
    /** Far longer than a command waits for the loop, even in fast simulated time. */
    private static final double PAIRING_SECONDS = 60;

    private static final int SHOWN_HASH_CHARS = 12;
    private static final String UNKNOWN = "unknown";

    /** Once they have succeeded, other records say all that these do. */
    private static final Set<String> SILENT_OPS = Set.of("begin", "confirm", "add-key", "revoke-key", "assign");

    private final List<JournalRecord> records = new ArrayList<>();
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Set<String>> keysByName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Payload.Program> programs = new HashMap<>();

    /**
     * One line of the history.
     *
     * @param who a key's name or else its fingerprint, or console, --image, --subject, stop input, restart, device
     *     or unknown
     * @param key the fingerprint, if a key signed it
     * @param subject the device's, from then on
     * @param image the SHA-256 of the image that it is about, if any
     */
    public record Action(
            long seq,
            Instant utc,
            double seconds,
            String who,
            String key,
            String subject,
            String action,
            String image,
            String detail) {}

    private record Actor(String who, String key) {}

    private record Deed(Actor actor, String action, String image, String detail) {
        Deed(String who, String action, String detail) {
            this(new Actor(who, ""), action, "", detail);
        }
    }

    @Override
    public void accept(JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.Command command
                && !command.key().isEmpty()
                && !command.name().isEmpty()) {
            name(command.key(), command.name());
        } else if (payload instanceof Payload.Key key && !key.name().isEmpty()) {
            name(key.key(), key.name());
        } else if (payload instanceof Payload.Program program) {
            programs.put(program.image(), program);
        }
        if (payload instanceof Payload.Command
                || payload instanceof Payload.Program
                || deedOf(payload).isPresent()) {
            records.add(record);
        }
    }

    /** Oldest first. A key that had no name then goes by the last that it was given. */
    public List<Action> actions() {
        Map<Integer, Integer> effectOfCommand = new HashMap<>();
        Map<Integer, Payload.Command> commandOfEffect = new HashMap<>();
        for (int i = 0; i < records.size(); i++) {
            int command = commandFor(i, effectOfCommand.keySet());
            if (command >= 0) {
                effectOfCommand.put(command, i);
                commandOfEffect.put(i, (Payload.Command) records.get(command).payload());
            }
        }
        List<Action> actions = new ArrayList<>();
        String subject = "";
        for (int i = 0; i < records.size(); i++) {
            JournalRecord record = records.get(i);
            Payload payload = record.payload();
            if (payload instanceof Payload.Boot boot
                    && !Identity.sameSubject(subject, boot.subject())
                    && !assignmentFollows(i, boot.subject())) {
                Deed change = assigned(new Actor(UNKNOWN, ""), boot.subject(), subject);
                actions.add(action(record, change.actor, boot.subject(), change, ""));
            }
            subject = payload instanceof Payload.Boot boot
                    ? boot.subject()
                    : payload instanceof Payload.Assigned assigned ? assigned.subject() : subject;
            Optional<Deed> found = payload instanceof Payload.Command command ? unpaired(command) : deedOf(payload);
            if (found.isPresent() && !effectOfCommand.containsKey(i)) {
                Deed deed = found.get();
                Actor actor = Optional.ofNullable(commandOfEffect.get(i))
                        .map(this::actorOf)
                        .orElse(deed.actor);
                actions.add(action(record, actor, subject, deed, therapyAfter(i, deed)));
            }
        }
        return actions;
    }

    private static Action action(JournalRecord record, Actor actor, String subject, Deed deed, String more) {
        return new Action(
                record.seq(),
                record.utc(),
                record.seconds(),
                actor.who,
                actor.key,
                subject,
                deed.action,
                deed.image,
                deed.detail + more);
    }

    /** It does not if the power failed, or a start was refused, after the subject had been stored. */
    private boolean assignmentFollows(int boot, String subject) {
        return records.subList(boot + 1, records.size()).stream()
                .map(JournalRecord::payload)
                .filter(payload -> payload instanceof Payload.Boot || payload instanceof Payload.Assigned)
                .limit(1)
                .anyMatch(payload ->
                        payload instanceof Payload.Assigned next && Identity.sameSubject(next.subject(), subject));
    }

    private static Deed assigned(Actor actor, String subject, String previous) {
        String replaced = previous.isEmpty() ? "" : ", in place of " + previous;
        return new Deed(actor, "assigned", "", (subject.isEmpty() ? "no subject" : subject) + replaced);
    }

    /** The console's record comes before its effect, and a signed command's after it; either may lose that race. */
    private int commandFor(int effect, Set<Integer> taken) {
        String op = opOf(records.get(effect).payload());
        if (op.isEmpty()) {
            return -1;
        }
        int before = neighbour(effect, -1, op, taken);
        int after = neighbour(effect, 1, op, taken);
        boolean console = before >= 0
                && ((Payload.Command) records.get(before).payload()).name().equals(Payload.Command.CONSOLE);
        return console || after < 0 ? before : after;
    }

    /**
     * The nearest free command of {@code op} in that direction, unless a start lies between. A disk that stalls makes
     * the journal store several effects and then their commands, so later effects are passed if each has one too.
     */
    private int neighbour(int effect, int step, String op, Set<Integer> taken) {
        boolean refusal = records.get(effect).payload() instanceof Payload.ArmRefused;
        int nearest = -1;
        int effectsWaiting = 1;
        for (int i = effect + step; i >= 0 && i < records.size(); i += step) {
            Payload payload = records.get(i).payload();
            boolean rival = opOf(payload).equals(op);
            if (payload instanceof Payload.Boot
                    || (step < 0 && (rival || (payload instanceof Payload.Disarmed && op.equals("arm"))))
                    || Math.abs(records.get(i).seconds() - records.get(effect).seconds()) > PAIRING_SECONDS) {
                break;
            } else if (rival) {
                effectsWaiting++;
            } else if (payload instanceof Payload.Command command
                    && command.op().equals(op)
                    && !taken.contains(i)
                    && (refusal || !refused(command))) {
                nearest = nearest < 0 ? i : nearest;
                if (--effectsWaiting == 0) {
                    return nearest;
                }
            }
        }
        return -1;
    }

    /** The command that has this effect, or nothing. */
    private static String opOf(Payload payload) {
        if (payload instanceof Payload.ArmRefused || (payload instanceof Payload.Armed armed && !armed.resumed())) {
            return Words.of(Operation.ARM);
        } else if (payload instanceof Payload.Faulted fault && fault.is(Fault.STOP_COMMAND)) {
            return Words.of(Operation.STOP);
        } else if (payload instanceof Payload.Update update) {
            return switch (update.step()) {
                case "trial" -> Words.of(Operation.INSTALL);
                case "rolled-back" -> Words.of(Operation.ROLLBACK);
                default -> update.cause().equals("a host asked for it") ? Words.of(Operation.ROLLBACK) : "";
            };
        }
        return "";
    }

    private Optional<Deed> deedOf(Payload payload) {
        Deed deed = null;
        if (payload instanceof Payload.Boot boot) {
            String firmware = "firmware " + (boot.firmware().isEmpty() ? UNKNOWN : boot.firmware());
            deed = new Deed(
                    "restart",
                    "started",
                    firmware + (boot.afterCrash() ? ", after a crash, a power cut or a refused start" : ""));
        } else if (payload instanceof Payload.Shutdown) {
            deed = new Deed("device", "shut-down", "");
        } else if (payload instanceof Payload.Armed armed) {
            String image = armed.terms() == null ? "" : armed.terms().image();
            deed = new Deed(
                    new Actor(armed.resumed() ? "restart" : UNKNOWN, ""),
                    armed.resumed() ? "resumed" : "armed",
                    image,
                    describe(image));
        } else if (payload instanceof Payload.ArmRefused refused) {
            deed = new Deed(UNKNOWN, "refused", "arm: " + refused.cause());
        } else if (payload instanceof Payload.Faulted fault && fault.is(Fault.STOP_COMMAND, Fault.STOP_INPUT)) {
            deed = new Deed(fault.is(Fault.STOP_INPUT) ? "stop input" : UNKNOWN, "stopped", "");
        } else if (payload instanceof Payload.Disarmed ended && !ended.cause().startsWith("stop-")) {
            boolean restart = ended.cause().equals(Words.of(Fault.RESTART));
            deed = new Deed(
                    restart ? "restart" : "device",
                    "disarmed",
                    ended.detail().isEmpty() ? ended.cause() : ended.detail());
        } else if (payload instanceof Payload.Update update) {
            return updated(update);
        } else if (payload instanceof Payload.Assigned assigned) {
            Actor actor = assigned.key().isEmpty() ? new Actor("--subject", "") : actorOf(assigned.key());
            deed = assigned(actor, assigned.subject(), assigned.previous());
        } else if (payload instanceof Payload.Key key) {
            deed = keyChanged(key);
        } else if (payload instanceof Payload.RecordsLost lost) {
            deed = new Deed("device", "records-lost", lost.count() + " records, which may have held actions");
        }
        return Optional.ofNullable(deed);
    }

    private Optional<Deed> updated(Payload.Update update) {
        String action = switch (update.step()) {
            case "trial" -> "flashed";
            case "rolled-back", "reverted", "withdrawn", "discarded", "refused" -> update.step();
            default -> "";
        };
        String image = describe(update.image());
        String detail = image + (image.isEmpty() || update.cause().isEmpty() ? "" : ", as ") + update.cause();
        Actor actor = new Actor(opOf(update).isEmpty() ? "device" : UNKNOWN, "");
        return action.isEmpty() ? Optional.empty() : Optional.of(new Deed(actor, action, update.image(), detail));
    }

    private Deed keyChanged(Payload.Key key) {
        if (key.key().isEmpty()) {
            return new Deed("restart", "key-problem", "its " + key.problem());
        }
        String limit = key.limited() && !key.step().equals("revoked") ? ", limited to stopping and reading" : "";
        String detail = (key.name() + " (" + key.key() + ")").strip()
                + limit
                + (key.problem().isEmpty() ? "" : "; its " + key.problem());
        return new Deed(actorOf(key.by()), "key-" + key.step(), "", detail);
    }

    /** A command whose effect, if it had one, is not on record. */
    private Optional<Deed> unpaired(Payload.Command command) {
        Actor actor = actorOf(command);
        if (refused(command)) {
            return Optional.of(new Deed(
                    actor,
                    "refused",
                    "",
                    command.op().replaceFirst("^(install|begin|chunk)$", "flash") + ": " + command.result()));
        } else if (command.op().equals(Words.of(Operation.STIMULATE))) {
            return Optional.of(new Deed(actor, "stimulated", "", "one test train"));
        }
        return SILENT_OPS.contains(command.op())
                ? Optional.empty()
                : Optional.of(new Deed(
                        actor, "asked", "", command.op().replace("install", "flash") + ", with no change on record"));
    }

    /** The therapy that came with a change of image is in the record of the program that then started. */
    private String therapyAfter(int index, Deed deed) {
        if (!deed.action.equals("flashed") && !deed.action.equals("rolled-back")) {
            return "";
        }
        // The control thread's record may have overtaken the update's, but then it is the one just before.
        for (int i = Math.max(0, index - 1); i < records.size(); i++) {
            Payload payload = records.get(i).payload();
            if (payload instanceof Payload.Program program
                    && program.image().equals(deed.image)
                    && (i > index
                            || records.get(index).seconds() - records.get(i).seconds() < 0.05)) {
                return ", therapy " + program.mode();
            } else if (i > index && (payload instanceof Payload.Boot || payload instanceof Payload.Update)) {
                break;
            }
        }
        return "";
    }

    private String describe(String image) {
        Payload.Program program = programs.get(image);
        String owner = program == null || program.subject().isEmpty()
                ? ""
                : " (" + program.subject() + ", version " + program.version() + ")";
        return image.isEmpty() ? "" : "image " + image.substring(0, Math.min(SHOWN_HASH_CHARS, image.length())) + owner;
    }

    private static boolean refused(Payload.Command command) {
        return !command.key().isEmpty() && !command.result().equals(Payload.Command.DONE);
    }

    private Actor actorOf(Payload.Command command) {
        return command.name().isEmpty() ? actorOf(command.key()) : named(command.name(), command.key());
    }

    private Actor actorOf(String key) {
        return named(names.getOrDefault(key, key), key);
    }

    private void name(String key, String name) {
        names.put(key, name);
        keysByName.computeIfAbsent(name, unused -> new HashSet<>()).add(key);
    }

    /** A file of {@code --trust} can give its name to one key after another. */
    private Actor named(String name, String key) {
        return new Actor(keysByName.getOrDefault(name, Set.of()).size() > 1 ? name + " (" + key + ")" : name, key);
    }
}
