package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.FaultyStorage;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;

class CommandVerifierTest {
    private final KeyPair owner = newKeys();
    private final KeyPair colleague = newKeys();
    private final SimulatedClock clock = new SimulatedClock();
    private final CommandVerifier verifier = newGate();

    @Test
    void eachTrustedKeyIsObeyedAndNamed() {
        for (KeyPair keys : List.of(owner, colleague)) {
            CommandVerifier.Verdict verdict = verifier.check(message(Envelope.sign(command(), keys.getPrivate())));
            assertThat(verdict.rejection()).isNull();
            assertThat(verdict.signer().orElseThrow().fingerprint()).isEqualTo(Keys.fingerprint(keys.getPublic()));
        }
    }

    @Test
    void whatIsNotSignedByOneOfThemForThisDeviceIsTurnedAway() {
        Envelope good = signed(command());
        byte[] bytes = message(good).payload();

        assertThat(rejection(new Message("t", command().toString().getBytes(StandardCharsets.UTF_8), false)))
                .isEqualTo(CommandVerifier.Rejection.UNSIGNED);
        assertThat(rejection(message(Envelope.sign(command(), newKeys().getPrivate()))))
                .isEqualTo(CommandVerifier.Rejection.UNTRUSTED);
        assertThat(rejection(message(new Envelope(good.body().replace("stop", "arm"), good.signature()))))
                .isEqualTo(CommandVerifier.Rejection.UNTRUSTED);
        assertThat(rejection(message(signed(command().put("device", "cage4")))))
                .isEqualTo(CommandVerifier.Rejection.OTHER_DEVICE);
        assertThat(rejection(new Message("t", bytes, true))).isEqualTo(CommandVerifier.Rejection.RETAINED);
        assertThat(rejection(new Message("t", Arrays.copyOf(bytes, Message.MAX_BYTES + 1), false)))
                .isEqualTo(CommandVerifier.Rejection.OVERSIZED);
        assertThat(rejection(message(good))).as("none of those used it up").isNull();
    }

    @Test
    void aCommandNeverCountsTwiceNotEvenAfterARestart() {
        Message message = message(signed(command()));
        assertThat(newGate().check(message).rejection()).isEqualTo(CommandVerifier.Rejection.STALE);
        assertThat(rejection(message)).isNull();
        for (long millis : new long[] {0, 29_999, 30_000, 30_001, 60_000, 86_400_000}) {
            clock.sleepUntil(millis * 1_000_000);
            assertThat(rejection(message))
                    .isEqualTo(millis <= 30_000 ? CommandVerifier.Rejection.REPLAYED : CommandVerifier.Rejection.STALE);
        }
        assertThat(rejection(message(signed(command().put("uptimeMillis", Long.MAX_VALUE)))))
                .isEqualTo(CommandVerifier.Rejection.STALE);
    }

    @Test
    void noChangeToAnyByteLetsAnotherCommandThrough() {
        ObjectNode command = command();
        byte[] bytes = message(signed(command)).payload();
        Random random = new Random(11);
        for (int trial = 0; trial < 1000; trial++) {
            byte[] changed = bytes.clone();
            changed[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            CommandVerifier.Verdict verdict = verifier.check(new Message("t", changed, false));
            assertThat(verdict.rejection() != null
                            || verdict.command().toString().equals(command.toString()))
                    .isTrue();
        }
    }

    private ObjectNode command() {
        return Message.object()
                .put("op", "stop")
                .put("id", Message.nonce())
                .put("device", "cage3")
                .put("epoch", verifier.epoch())
                .put("uptimeMillis", verifier.uptimeMillis());
    }

    private Envelope signed(ObjectNode command) {
        return Envelope.sign(command, owner.getPrivate());
    }

    private CommandVerifier.Rejection rejection(Message message) {
        return verifier.check(message).rejection();
    }

    private CommandVerifier newGate() {
        return new CommandVerifier(
                "cage3",
                new TrustedKeys(
                        List.of(owner.getPublic(), colleague.getPublic()),
                        Map.of(),
                        new FaultyStorage(new Random(1)),
                        record -> {}),
                clock);
    }

    private static Message message(Envelope envelope) {
        return new Message("t", envelope.toJson().toString().getBytes(StandardCharsets.UTF_8), false);
    }

    static KeyPair newKeys() {
        try {
            return KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }
}
