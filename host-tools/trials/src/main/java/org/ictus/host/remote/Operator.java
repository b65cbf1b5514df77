package org.ictus.host.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ictus.core.Refusal;
import org.ictus.core.image.ImageFormat;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Words;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.link.Operation;
import org.ictus.device.link.Transfer;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.Assignment;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.update.Updater;
import org.ictus.host.feedback.Feedback;

/** What the holder of a key can do to a device. Each method returns only once the device has done it. */
public record Operator(Remote remote, PrivateKey key) {
    /** A change of program waits for a train, which with its delay can take this long. */
    private static final int SWITCH_SECONDS = 700;

    /** An image and the therapy that goes with it. */
    public record Load(ImageFile image, TherapyFile therapy) {
        public String fingerprint() {
            return Program.fingerprint(image.sha256(), therapy.text());
        }
    }

    /** Fetches what the device runs, if anything. */
    public Optional<Load> current() {
        Optional<String> program = remote.readStatus().program();
        if (program.isEmpty()) {
            return Optional.empty();
        }
        ByteArrayOutputStream image = new ByteArrayOutputStream();
        while (true) {
            ObjectNode part = call(Operation.IMAGE, about(program.get()).put("offset", image.size()));
            byte[] data = bytes(part);
            image.writeBytes(data);
            if (data.length == 0
                    || image.size()
                            >= Math.min(
                                    ImageFormat.MAX_BYTES, part.path("bytes").asInt())) {
                TherapyFile therapy = TherapyFile.parse(
                        "the device's therapy", part.path("therapy").asText());
                return Optional.of(new Load(ImageFile.decode(image.toByteArray()), therapy));
            }
        }
    }

    /** What to say if nothing would check that {@code load} is for the animal on this device. */
    public Optional<String> subjectWarning(Load load) {
        DeviceStatus status = remote.readStatus();
        return Assignment.warning(
                        remote.deviceId(),
                        status.subject().orElse(""),
                        status.imageSubject().orElse(""),
                        load.image().image().subject())
                .map(Words::printable);
    }

    /** Has the device judge {@code load} as it would in a flash, and changes nothing. Returns its remarks. */
    public List<String> check(Load load, Feedback feedback) {
        if (remote.readStatus().firmware().isEmpty()) {
            return List.of(remote.deviceId() + " has firmware too old to try a flash, which it may still refuse.");
        }
        send(load, feedback);
        return remarks(call(Operation.CHECK, about(load.fingerprint())));
    }

    /** Sends what the device lacks, lets it run on trial, and confirms it once it has made decisions. */
    public void flash(Load load, Feedback feedback) {
        send(load, feedback);
        remarks(call(Operation.INSTALL, about(load.fingerprint()))).forEach(feedback::warn);
        try {
            awaitStart();
        } catch (Refusal outage) {
            throw new Refusal(
                    remote.deviceId() + " will undo this flash, which could not be confirmed: " + outage.getMessage(),
                    outage);
        }
        call(Operation.CONFIRM, about(load.fingerprint()));
    }

    private List<String> remarks(JsonNode reply) {
        return reply.path("remarks")
                .valueStream()
                .map(remark -> remote.deviceId() + ": " + Words.printable(remark.asText()))
                .toList();
    }

    private void send(Load load, Feedback feedback) {
        byte[] image = load.image().bytes();
        if (!ImageFormat.optionalSections(image).isEmpty()) {
            // That firmware would call the image invalid, and ask for it to be trained again.
            requireCurrentFirmware("this image, which has a section that it does not know");
        }
        ObjectNode offer = Message.object()
                .put("image", load.image().sha256())
                .put("bytes", image.length)
                .put("therapy", load.therapy().text());
        JsonNode missing = call(Operation.BEGIN, offer).path("missing");
        try (Feedback.Task task = feedback.start("Sending", missing.size())) {
            for (JsonNode index : missing) {
                int from = index.asInt() * Transfer.CHUNK_BYTES;
                byte[] data = Arrays.copyOfRange(image, from, Math.min(image.length, from + Transfer.CHUNK_BYTES));
                call(
                        Operation.CHUNK,
                        about(load.fingerprint()).put("index", index.asInt()).put("data", data));
                task.advance(1);
            }
        }
    }

    /** Returns the status once the earlier program runs. */
    public ObjectNode rollBack() {
        call(Operation.ROLLBACK, about(remote.readStatus().program().orElse("")));
        return awaitStart()
                .filter(when(status -> status.started() || status.program().isEmpty()))
                .orElseThrow(() ->
                        new Refusal(remote.deviceId() + " has rolled back but sees no signal; check its converter."));
    }

    /** Returns the status that the device was armed in. */
    public ObjectNode arm() {
        ObjectNode status = remote.status();
        call(Operation.ARM, quoting(DeviceStatus.of(status)));
        return status;
    }

    public void stop() {
        call(Operation.STOP, Message.object());
    }

    /** Gives the device to {@code subject}, or to none if that is empty. Returns the subject that it had. */
    public String assign(String subject) {
        String previous = requireCurrentFirmware("subjects").subject().orElse("");
        call(Operation.ASSIGN, Message.object().put("subject", subject).put("previous", previous));
        return previous;
    }

    /** The reply that docs/mqtt.md describes. */
    public ObjectNode keys() {
        requireCurrentFirmware("managing keys");
        return call(Operation.KEYS, Message.object()).without("id");
    }

    /** Trusts a key, or changes its name or its limit. {@code revision} is that of the {@link #keys} that were seen. */
    public void addKey(PublicKey added, String name, boolean limited, long revision) {
        call(
                Operation.ADD_KEY,
                Message.object()
                        .put("key", Keys.toText(added))
                        .put("name", name)
                        .put("limited", limited)
                        .put("revision", revision));
    }

    /** Takes a fingerprint or a name. */
    public void revokeKey(String which) {
        requireCurrentFirmware("managing keys");
        call(Operation.REVOKE_KEY, Message.object().put("key", which));
    }

    private DeviceStatus requireCurrentFirmware(String purpose) {
        ObjectNode status = remote.status();
        Refusal.unless(
                DeviceStatus.knowsSubjects(status),
                remote.deviceId() + ": its firmware is too old for " + purpose + "; upgrade it.");
        return DeviceStatus.of(status);
    }

    public void stimulate() {
        call(Operation.STIMULATE, quoting(remote.readStatus()));
    }

    ObjectNode call(Operation operation, ObjectNode fields) {
        return remote.call(key, operation, fields);
    }

    static byte[] bytes(JsonNode reply) {
        try {
            return Base64.getDecoder().decode(reply.path("data").asText());
        } catch (IllegalArgumentException e) {
            throw new Refusal("the device's reply is garbled; try again.", e);
        }
    }

    /** The status once the new program has run on the signal, or has lost it; empty if the converter stays silent. */
    private Optional<ObjectNode> awaitStart() {
        remote.await(when(status -> !status.switching()), SWITCH_SECONDS);
        return remote.await(when(status -> status.started() || !status.signal()), Updater.TRIAL_SECONDS);
    }

    private static ObjectNode about(String program) {
        return Message.object().put("program", program);
    }

    private static Predicate<JsonNode> when(Predicate<DeviceStatus> wanted) {
        return json -> wanted.test(DeviceStatus.of(json));
    }

    private static ObjectNode quoting(DeviceStatus status) {
        return about(status.program().orElse("")).put("stops", status.stops());
    }
}
