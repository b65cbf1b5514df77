package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.ictus.device.journal.Payload;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.device.run.FaultyStorage;
import org.junit.jupiter.api.Test;

class TrustedKeysTest {
    private static final KeyPair ALICE = CommandVerifierTest.newKeys();
    private static final KeyPair BOB = CommandVerifierTest.newKeys();
    private static final KeyPair CAROL = CommandVerifierTest.newKeys();
    private static final TrustedKeys.Entry SIGNER =
            new TrustedKeys.Entry("0123456789abcdef", "", "", false, false, false);

    private final List<Payload> journal = new ArrayList<>();
    private FaultyStorage disk = new FaultyStorage(new Random(1));
    private TrustedKeys keys = start();

    @Test
    void aRevokedKeyIsRefusedAfterACutAtEveryWriteOfALaterChangeAndOfTheRepair() throws IOException {
        int cuts = 0;
        for (int seed = 0; seed < 5; seed++) {
            for (int writes = 0; writes <= 8; writes++) {
                for (int repairWrites = 0; repairWrites <= 7; repairWrites++) {
                    newDisk(100 * seed + 10 * writes + repairWrites);
                    keys.revoke("alice", SIGNER);
                    boolean added = survives(writes, () -> add(CAROL, "carol", false));
                    survives(repairWrites, this::start);
                    keys = start();

                    assertThat(trusted()).isIn(added ? List.of("bob carol") : List.of("bob", "bob carol"));
                    assertThat(seed == 0 && obeys(ALICE)).isFalse();
                    assertThat(keys.problem()).isEmpty();
                    cuts += added ? 0 : 1;
                }
            }
        }
        assertThat(cuts)
                .as("a change is eight writes, so the ninth try is whole")
                .isEqualTo(5 * 8 * 8);
    }

    @Test
    void aRevocationThatIsCutShortHoldsOrDoesNotAndThenStaysSo() throws IOException {
        for (int seed = 0; seed < 180; seed++) {
            newDisk(seed);
            boolean answered = survives(seed % 9, () -> keys.revoke("alice", SIGNER));
            keys = start();
            String found = trusted();

            assertThat(found).isIn(answered ? List.of("bob") : List.of("bob", "alice bob"));
            assertThat(keys.problem()).isEmpty();
            disk.cutPower();
            keys = start();
            assertThat(trusted()).isEqualTo(found);
        }
    }

    @Test
    void oneDamagedCopyIsRepaired() throws IOException {
        keys.revoke("alice", SIGNER);
        for (String copy : List.of("keys-a.json", "keys-b.json", "keys-a.json")) {
            disk.flipBit(copy, 30);
            keys = start();
            assertThat(obeys(ALICE)).isFalse();
            assertThat(obeys(BOB)).isTrue();
            assertThat(keys.problem()).isEmpty();
        }
    }

    @Test
    void withBothLostNoKeyMayDoMoreThanStopAndReadAndTheJournalSaysSo() throws IOException {
        keys.revoke("alice", SIGNER);
        disk.flipBit("keys-a.json", 30);
        disk.delete("keys-b.json");
        keys = start();

        assertThat(keys.list().findValuesAsText("limited")).containsExactly("true", "true");
        assertThat(keys.anyoneMayStop()).isTrue();
        assertThat(((Payload.Key) journal.get(journal.size() - 1)).problem()).contains("damaged", "delete keys-*");
    }

    @Test
    void aRevocationHoldsOnAFailingDiskAndIsStoredWhenRepeated() throws IOException {
        disk.failWithChance(1);
        assertThatThrownBy(() -> keys.revoke("alice", SIGNER)).hasMessage("injected");
        assertThat(obeys(ALICE)).isFalse();
        assertThat(keys.problem()).contains("a restart may undo it");

        disk.failWithChance(0);
        keys.revoke("alice", SIGNER);
        disk.cutPower();
        keys = start();
        assertThat(obeys(ALICE)).isFalse();
    }

    @Test
    void theLastKeyThatMayManageKeysStays() throws IOException {
        add(CAROL, "carol", true);
        keys.revoke(Keys.fingerprint(ALICE.getPublic()), SIGNER);

        assertThatThrownBy(() -> keys.revoke("BOB", SIGNER)).hasMessageContaining("cannot be revoked");
        assertThatThrownBy(() -> add(BOB, "bob", true)).hasMessageContaining("cannot be limited");
        assertThat(obeys(BOB)).isTrue();
    }

    @Test
    void anAddThatComesLateUndoesNeitherALimitNorARevocation() throws IOException {
        add(CAROL, "carol", false);
        add(CAROL, "carol", true);
        assertThatThrownBy(() -> keys.add(CAROL.getPublic(), "carol", false, 0, SIGNER))
                .hasMessageContaining("changed after");

        keys.revoke("carol", SIGNER);
        assertThatThrownBy(() -> add(CAROL, "carol", false)).hasMessageContaining("revoked for good");
        assertThat(obeys(CAROL)).isFalse();
    }

    @Test
    void aNameStaysTakenWhileItsKeyIsLeftOutOfTheOption() throws IOException {
        add(ALICE, "al", false);
        keys = new TrustedKeys(List.of(BOB.getPublic()), Map.of(), disk, journal::add);

        assertThatThrownBy(() -> add(CAROL, "al", false)).hasMessageContaining("has or had the name");
    }

    @Test
    void aNameBelongsToOneKey() {
        assertThatThrownBy(() -> add(CAROL, "Alice", false)).hasMessageContaining("has or had the name");
        for (String name : List.of("", "Console", "a b", "0123456789abcdef", "=x")) {
            assertThatThrownBy(() -> add(CAROL, name, false)).hasMessageContaining("a key's name must be");
        }
    }

    @Test
    void aKeyThatWasOnlyRenamedGoesWithTheOption() throws IOException {
        add(ALICE, "alice-laptop", false);
        keys = new TrustedKeys(List.of(BOB.getPublic()), Map.of(), disk, journal::add);

        assertThat(obeys(ALICE)).isFalse();
    }

    @Test
    void theStoredSampleOfVersionOneIsRead() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("keys-version-1.json")) {
            disk.append("keys-a.json", in.readAllBytes());
        }
        keys = new TrustedKeys(List.of(), Map.of(), disk, journal::add);

        assertThat(keys.list().findValuesAsText("name")).containsExactly("old", "new", "night");
        assertThat(keys.list().findValuesAsText("limited")).containsExactly("false", "false", "true");
        assertThat(trusted()).isEqualTo("new night");
    }

    private interface Step {
        void run() throws IOException;
    }

    /** The power fails in the write after so many, or else after the step. */
    private boolean survives(int writes, Step step) throws IOException {
        disk.killAfter(writes);
        try {
            step.run();
            return true;
        } catch (FaultyStorage.Killed killed) {
            return false;
        } finally {
            disk.cutPower();
        }
    }

    private void newDisk(int seed) {
        disk = new FaultyStorage(new Random(new SplittableRandom(seed).nextLong()));
        keys = start();
    }

    /** With --trust alice.pub --trust bob.pub. */
    private TrustedKeys start() {
        Map<String, String> names =
                Map.of(Keys.fingerprint(ALICE.getPublic()), "alice", Keys.fingerprint(BOB.getPublic()), "bob");
        return new TrustedKeys(List.of(ALICE.getPublic(), BOB.getPublic()), names, disk, journal::add);
    }

    private void add(KeyPair pair, String name, boolean limited) throws IOException {
        keys.add(pair.getPublic(), name, limited, keys.list().path("revision").asLong(), SIGNER);
    }

    private String trusted() {
        return keys.list()
                .path("keys")
                .valueStream()
                .filter(key -> !key.path("revoked").asBoolean())
                .map(key -> key.path("name").asText())
                .collect(Collectors.joining(" "));
    }

    private boolean obeys(KeyPair pair) {
        return keys.signerOf(Envelope.sign(Message.object(), pair.getPrivate())).isPresent();
    }
}
