package org.ictus.device.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.ImageArchive;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.Device;
import org.ictus.device.update.Updater;
import org.ictus.hal.Clock;
import org.ictus.hal.Storage;

/** Checks each message of the command topic, journals it, carries it out, and words the reply. */
final class CommandDispatcher {
    private static final int READ_BYTES = 128 << 10;
    private static final int FILES_PER_PAGE = 1000;
    private static final int MAX_ID_CHARS = 64;

    private final Device device;
    private final Updater updater;
    private final EventFeed feed;
    private final CommandVerifier verifier;
    private final TrustedKeys keys;
    private final RejectionLog rejections;
    private final FlashCommands flashing;
    private final OutputCommands controls;

    CommandDispatcher(
            Device device,
            Updater updater,
            EventFeed feed,
            CommandVerifier verifier,
            TrustedKeys keys,
            RejectionLog rejections,
            Clock clock) {
        this.device = device;
        this.updater = updater;
        this.feed = feed;
        this.verifier = verifier;
        this.keys = keys;
        this.rejections = rejections;
        this.flashing = new FlashCommands(updater, verifier::uptimeMillis);
        this.controls = new OutputCommands(device, updater, clock);
    }

    /** The reply, if the message deserves one. */
    Optional<ObjectNode> handle(Message message) {
        CommandVerifier.Verdict verdict = verifier.check(message);
        String id = verdict.command().path("id").asText();
        ObjectNode reply = Message.object().put("id", id);
        CommandVerifier.Rejection rejection = verdict.rejection();
        String word = verdict.command().path("op").asText();
        if (rejection == CommandVerifier.Rejection.UNTRUSTED
                && keys.anyoneMayStop()
                && word.equals(Words.of(Operation.STOP))
                && id.length() <= MAX_ID_CHARS) {
            return Optional.of(stopForAnyone(reply));
        } else if (rejection != null) {
            // A flood gets no echo, and a duplicate must not be mistaken for the answer to its original.
            boolean noted = rejections.add(rejection);
            boolean answer = (noted || rejection == CommandVerifier.Rejection.UNTRUSTED)
                    && rejection != CommandVerifier.Rejection.REPLAYED;
            return answer && !id.isEmpty() && id.length() <= MAX_ID_CHARS
                    ? Optional.of(reply.put("error", rejection.sentence).put("cause", Words.of(rejection)))
                    : Optional.empty();
        }
        TrustedKeys.Entry signer = verdict.signer().orElseThrow();
        Optional<Operation> operation = Words.parse(Operation.class, word);
        try {
            reply.setAll(run(
                    operation.orElseThrow(() -> new Refusal("it does not know this command; upgrade its firmware.")),
                    verdict.command(),
                    signer));
        } catch (Refusal refusal) {
            reply.put("error", refusal.getMessage());
        } catch (IOException e) {
            reply.put("error", "its storage failed (" + e.getMessage() + "); check its disk, then try again.");
        }
        if (reply.has("error") || operation.orElseThrow().journalled()) {
            String op = operation.map(Words::of).orElse("unknown");
            device.journal()
                    .post(new Payload.Command(
                            op, signer.fingerprint(), reply.path("error").asText(Payload.Command.DONE), signer.name()));
        }
        return Optional.of(reply);
    }

    /** A device that is disarmed records nothing, so that strangers cannot fill its journal. */
    private ObjectNode stopForAnyone(ObjectNode reply) {
        try {
            if (device.loop().gauges().armed() || device.journal().holdsArming()) {
                controls.stop();
                device.journal()
                        .post(new Payload.Command(Words.of(Operation.STOP), "", Payload.Command.DONE, "unknown"));
            }
            return reply;
        } catch (Refusal refusal) {
            return reply.put("error", refusal.getMessage());
        }
    }

    private ObjectNode run(Operation operation, JsonNode command, TrustedKeys.Entry signer) throws IOException {
        if (signer.limited() && !operation.openToLimitedKeys()) {
            throw new Refusal(
                    keys.problem().isEmpty()
                            ? "this key is limited to stopping and reading; sign with another."
                            : "its " + keys.problem());
        }
        ObjectNode reply = Message.object();
        long offset = Math.max(0, command.path("offset").asLong());
        switch (operation) {
            case BEGIN -> reply.setAll(flashing.begin(command));
            case CHUNK -> flashing.chunk(command);
            case CHECK -> remark(reply, flashing.check(command));
            case INSTALL -> remark(reply, flashing.install(command));
            case CONFIRM -> flashing.confirm(command);
            case ROLLBACK -> flashing.rollBack(command);
            case ARM -> controls.arm(command);
            case STOP -> controls.stop();
            case ASSIGN -> controls.assign(command, signer.fingerprint());
            case KEYS -> reply.setAll(keys.list().put("signer", signer.fingerprint()));
            case ADD_KEY ->
                keys.add(
                        Keys.fromText(command.path("key").asText()),
                        command.path("name").asText(),
                        command.path("limited").asBoolean(),
                        command.path("revision").asLong(-1),
                        signer);
            case REVOKE_KEY -> keys.revoke(command.path("key").asText(), signer);
            case STIMULATE -> controls.stimulate(command);
            case IMAGE -> reply.setAll(image(command, offset));
            case EVENTS ->
                reply.putArray("records")
                        .addAll(feed.after(Math.max(0, command.path("after").asLong())));
            case FILES -> reply.set("files", files(command));
            case READ -> reply.put("data", read(command.path("name").asText(), offset));
        }
        return reply;
    }

    /** What the host should tell its user about a program that this rig takes. */
    private void remark(ObjectNode reply, Program program) {
        Stream.of(device.profile().remark(), program.clearance().remark())
                .flatMap(Optional::stream)
                .forEach(reply.putArray("remarks")::add);
    }

    private ObjectNode image(JsonNode command, long offset) {
        Refusal.unless(flashing.runs(FlashCommands.program(command)), "its image changed meanwhile; try again.");
        Program program = updater.program().orElseThrow();
        byte[] bytes = program.image().bytes();
        int from = (int) Math.min(offset, bytes.length);
        return Message.object()
                .put("therapy", program.therapy().text())
                .put("bytes", bytes.length)
                .put("data", Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + READ_BYTES)));
    }

    private ObjectNode files(JsonNode command) throws IOException {
        ObjectNode sizes = Message.object();
        Storage storage = device.board().storage();
        NavigableMap<String, Long> all =
                command.path("images").asBoolean() ? ImageArchive.files(storage) : EegBlock.files(storage);
        all.tailMap(command.path("after").asText(), false).entrySet().stream()
                .limit(FILES_PER_PAGE)
                .forEach(file -> sizes.put(file.getKey(), file.getValue()));
        return sizes;
    }

    /** A file that the budget has dropped reads as empty. */
    private byte[] read(String name, long offset) throws IOException {
        Refusal.unless(
                EegBlock.isFileName(name) || ImageArchive.isFileName(name),
                "only EEG files and images can be read; ask for one that 'files' lists.");
        try {
            return device.board().storage().read(name, offset, READ_BYTES);
        } catch (NoSuchFileException dropped) {
            return new byte[0];
        }
    }
}
