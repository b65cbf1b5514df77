package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.PublicKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.journal.Payload;
import org.ictus.device.journal.RedundantFile;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Message;
import org.ictus.hal.Storage;

/**
 * The keys that a device obeys: those of {@code --trust}, under the changes that signed commands have made. A
 * revocation is for good, so neither {@code --trust} nor a late command can undo it.
 */
final class TrustedKeys {
    /** Revoked keys count, as they are remembered. */
    private static final int MAX_STORED = 1000;

    private static final String DAMAGED = "stored keys are damaged, so it obeys only reading and 'stop'; on the device,"
            + " put only keys that you still trust in --trust, delete keys-* in its state folder, and restart it.";
    private static final String UNMANAGED = "keys are all revoked or limited, so it obeys only reading and 'stop';"
            + " restart it with --trust and a new key.";
    private static final String UNSTORED =
            "last change of keys could not be stored, so a restart may undo it; check its disk, and repeat the change.";

    private final RedundantFile<Stored> file;
    private final Consumer<Payload> journal;
    private final Map<String, Entry> given = new LinkedHashMap<>();
    private final Map<String, Entry> changed = new LinkedHashMap<>();
    private long revision;
    private boolean unstored;

    /**
     * @param limited to stopping and reading
     * @param added by a command; any other is trusted only for as long as {@code --trust} names it
     */
    record Entry(String fingerprint, String publicKey, String name, boolean limited, boolean added, boolean revoked) {}

    /** {@code revision} counts the changes. */
    record Stored(long revision, List<Entry> keys) {}

    /** @param names of some of the {@code trusted}, by fingerprint */
    TrustedKeys(List<PublicKey> trusted, Map<String, String> names, Storage storage, Consumer<Payload> journal) {
        this.file = new RedundantFile<>(storage, "keys", Stored.class);
        this.journal = journal;
        for (PublicKey key : trusted) {
            String id = Keys.fingerprint(key);
            // With the revocations lost, any of them may be one that was revoked.
            given.put(id, new Entry(id, Keys.toText(key), names.getOrDefault(id, ""), file.damaged(), false, false));
        }
        file.atStart().ifPresent(stored -> {
            revision = stored.revision;
            stored.keys.forEach(entry -> changed.put(entry.fingerprint, entry));
        });
        if (!problem().isEmpty()) {
            journal.accept(new Payload.Key("problem", "", "", false, "", problem()));
        }
    }

    Optional<Entry> signerOf(Envelope envelope) {
        return obeyed().filter(entry -> envelope.signedBy(Keys.fromText(entry.publicKey)))
                .findFirst();
    }

    /** Whether the rightful keys may be among those that it does not know, and must still be able to stop it. */
    boolean anyoneMayStop() {
        return file.damaged() || (!changed.isEmpty() && obeyed().findAny().isEmpty());
    }

    /** What follows "its", or nothing. */
    String problem() {
        if (file.damaged()) {
            return DAMAGED;
        } else if (unstored) {
            return UNSTORED;
        }
        return !changed.isEmpty() && obeyed().allMatch(Entry::limited) ? UNMANAGED : "";
    }

    ObjectNode list() {
        ObjectNode reply = Message.object().put("revision", revision);
        ArrayNode keys = reply.putArray("keys");
        all().values()
                .forEach(entry -> keys.addObject()
                        .put("fingerprint", entry.fingerprint)
                        .put("name", entry.name)
                        .put("limited", entry.limited)
                        .put("revoked", entry.revoked)
                        .put("added", entry.added)
                        .put("inTrustOption", given.containsKey(entry.fingerprint)));
        return reply;
    }

    /**
     * Trusts a key, or changes the name or the limit of one that is trusted.
     *
     * @param quotedRevision that of the list which the sender saw, so that a command that was held back undoes nothing
     */
    void add(PublicKey key, String name, boolean limited, long quotedRevision, Entry signer) throws IOException {
        String id = Keys.fingerprint(key);
        Entry before = all().get(id);
        Entry next = new Entry(id, Keys.toText(key), name, limited, before == null || before.added, false);
        Refusal.unless(
                Keys.isName(name),
                "a key's name must be 1 to 64 letters, digits, '-', '_', '.' or '@', start with a letter or digit,"
                        + " and be neither a fingerprint nor console, restart, device or unknown.");
        Refusal.unless(
                before == null || !before.revoked,
                "key " + id + " was revoked for good; make a new one with 'ictus keygen'.");
        if (next.equals(changed.get(id)) && !unstored) {
            return;
        }
        Refusal.unless(
                quotedRevision == revision,
                "its keys changed after this command was sent; check 'ictus keys', and send it again.");
        Refusal.unless(
                Stream.concat(all().values().stream(), changed.values().stream())
                        .noneMatch(entry -> entry.name.equalsIgnoreCase(name) && !entry.fingerprint.equals(id)),
                "another key has or had the name " + name
                        + ", and the history must tell them apart; choose another, such as " + name + "-2.");
        Refusal.unless(
                before != null || (obeyed().count() < Keys.MAX_TRUSTED && changed.size() < MAX_STORED),
                "it holds at most " + Keys.MAX_TRUSTED + " trusted keys, and " + MAX_STORED
                        + " with the revoked ones; revoke one first.");
        if (limited) {
            requireAnotherManager(id, "limited");
        }
        change(before == null ? "added" : "changed", next, signer);
    }

    /** @param which a fingerprint or a name */
    void revoke(String which, Entry signer) throws IOException {
        List<Entry> found = all().values().stream()
                .filter(entry -> !which.isEmpty()
                        && (entry.fingerprint.equalsIgnoreCase(which) || entry.name.equalsIgnoreCase(which)))
                .toList();
        Refusal.unless(!found.isEmpty(), "it has no such key; 'ictus keys' lists those that it has.");
        Refusal.unless(found.size() == 1, "several keys have that name; give the fingerprint that 'ictus keys' lists.");
        Entry key = found.get(0);
        if (!key.revoked || unstored) {
            requireAnotherManager(key.fingerprint, "revoked");
            change(
                    "revoked",
                    new Entry(key.fingerprint, key.publicKey, key.name, key.limited, key.added, true),
                    signer);
        }
    }

    private void requireAnotherManager(String id, String fate) {
        Refusal.unless(
                obeyed().anyMatch(entry -> !entry.limited && !entry.fingerprint.equals(id)),
                "the last key that may manage keys cannot be " + fate + "; add another first.");
    }

    /** It holds from now on even if the disk fails, since a revocation cannot wait for a repair. */
    private void change(String step, Entry entry, Entry signer) throws IOException {
        changed.put(entry.fingerprint, entry);
        unstored = true;
        try {
            file.store(new Stored(++revision, List.copyOf(changed.values())));
            unstored = false;
        } finally {
            journal.accept(
                    new Payload.Key(step, entry.fingerprint, entry.name, entry.limited, signer.fingerprint, problem()));
        }
    }

    private Map<String, Entry> all() {
        Map<String, Entry> all = new LinkedHashMap<>(given);
        changed.forEach((id, entry) -> {
            if (entry.added || entry.revoked || given.containsKey(id)) {
                all.put(id, entry);
            }
        });
        return all;
    }

    private Stream<Entry> obeyed() {
        return all().values().stream().filter(entry -> !entry.revoked);
    }
}
