package org.ictus.device.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Base64;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.ictus.core.Refusal;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Message;
import org.ictus.device.update.Updater;
import org.jspecify.annotations.Nullable;

/** The commands that change a device's program. Each may be repeated safely by a host that missed the reply. */
final class FlashCommands {
    /** A transfer that has been quiet for this long is taken as abandoned, and another may replace it. */
    private static final long CLAIM_MILLIS = 15_000;

    private final Updater updater;
    private final LongSupplier nowMillis;
    private @Nullable Transfer transfer;
    private long claimEndMillis;

    FlashCommands(Updater updater, LongSupplier nowMillis) {
        this.updater = updater;
        this.nowMillis = nowMillis;
    }

    ObjectNode begin(JsonNode command) {
        Transfer offered = new Transfer(
                command.path("image").asText(),
                command.path("bytes").asInt(),
                command.path("therapy").asText());
        ObjectNode reply = Message.object();
        ArrayNode missing = reply.putArray("missing");
        if (updater.holds(offered.program())) {
            return reply;
        }
        boolean resumed = transfer != null && transfer.program().equals(offered.program());
        Refusal.unless(
                !updater.onTrial() && (resumed || transfer == null || nowMillis.getAsLong() >= claimEndMillis),
                "another flash is under way on this device; check 'ictus status', and try again in half a minute.");
        transfer = resumed ? transfer : offered;
        claim(offered.program()).missingChunks().forEach(missing::add);
        return reply;
    }

    void chunk(JsonNode command) {
        if (!updater.holds(program(command))) {
            claim(program(command)).put(command.path("index").asInt(-1), data(command));
        }
    }

    Program check(JsonNode command) {
        if (updater.holds(program(command))) {
            return updater.program().orElseThrow();
        }
        Transfer whole = claim(program(command));
        // The next host need not wait, and one that is flashing the same files can go on.
        claimEndMillis = 0;
        return updater.check(whole.image(), whole.therapy());
    }

    Program install(JsonNode command) throws IOException {
        if (!updater.holds(program(command))) {
            Transfer whole = claim(program(command));
            // Whether it is taken or refused, the next host need not wait for it.
            transfer = null;
            updater.install(whole.image(), whole.therapy());
        }
        return updater.program().orElseThrow();
    }

    void confirm(JsonNode command) throws IOException {
        Refusal.unless(
                runs(program(command)),
                "that image is no longer on the device, as it restarted or the trial ran out; flash again.");
        Refusal.unless(
                updater.proven(),
                "the image has had no signal to run on, so its trial will be undone; check the converter or --source.");
        updater.confirm();
    }

    /** The command names the program to leave, so that a repeat cannot roll forward again. */
    void rollBack(JsonNode command) throws IOException {
        if (updater.program().map(Program::fingerprint).orElse("").equals(program(command))) {
            updater.rollBack();
        }
    }

    boolean runs(String program) {
        return updater.program().map(Program::fingerprint).equals(Optional.of(program));
    }

    static String program(JsonNode command) {
        return command.path("program").asText("");
    }

    private static byte[] data(JsonNode command) {
        try {
            return Base64.getDecoder().decode(command.path("data").asText());
        } catch (IllegalArgumentException e) {
            throw new Refusal("the chunk's data is not base 64; send it again, without line breaks.", e);
        }
    }

    private Transfer claim(String program) {
        if (transfer == null || !transfer.program().equals(program)) {
            throw new Refusal(
                    "the device has no such transfer, as it restarted or another host took over; flash again.");
        }
        claimEndMillis = nowMillis.getAsLong() + CLAIM_MILLIS;
        return transfer;
    }
}
