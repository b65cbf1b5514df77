package org.ictus.host.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.attention.Condition;
import org.ictus.device.mqtt.Keys;
import org.ictus.host.remote.Operator;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "keys",
        description = {
            "Lists, adds and revokes the keys that a device, or a group, obeys.",
            "Adding a key that is trusted changes its name or its limit.",
            "A revocation is for good, even if --trust names the key."
        },
        footer = {
            "  ictus keys list --device cage3",
            "  ictus keys add alice.pub --all",
            "  ictus keys add host.pub --name night-shift --limited --all",
            "  ictus keys revoke alice --all"
        })
final class KeysCommand extends GroupCommand {
    private enum Action {
        LIST,
        ADD,
        REVOKE
    }

    @Parameters(index = "0", arity = "0..1", paramLabel = "list|add|revoke", description = "Default: list.")
    private Action action = Action.LIST;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "KEY",
            description = "A .pub file; to revoke, also a name or a fingerprint.")
    private String which = "";

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "What the history calls the added key. Default: its present name, else its file's.")
    private @Nullable String name;

    @Option(
            names = "--limited",
            negatable = true,
            description = "The added key may only stop and read. Default: as it was, or no limit for a new key.")
    private @Nullable Boolean limited;

    @Option(names = "--json", description = "List as JSON.")
    private boolean json;

    @Override
    void runOne(Operator operator) {
        work().accept(operator);
    }

    @Override
    Consumer<Operator> forGroup() {
        if (json) {
            throw wrongUsage("--json lists one device's keys; give it one --device.");
        }
        return work();
    }

    @Override
    String done() {
        return action == Action.LIST ? "Listed" : "Changed";
    }

    private Consumer<Operator> work() {
        if (which.isEmpty() != (action == Action.LIST)) {
            throw wrongUsage("give 'list', 'add FILE.pub' or 'revoke KEY'.");
        } else if (action != Action.ADD && (name != null || limited != null)) {
            throw wrongUsage("--name and --limited are for 'keys add'; leave them out.");
        } else if (action != Action.LIST && json) {
            throw wrongUsage("--json is for 'keys list'; leave it out.");
        }
        if (action == Action.LIST) {
            return this::list;
        } else if (action == Action.ADD) {
            PublicKey key = keyInFile();
            return operator -> add(operator, key);
        }
        boolean file = which.endsWith(".pub") || (!Keys.isName(which) && Files.exists(Path.of(which)));
        String key = file ? Keys.fingerprint(keyInFile()) : which;
        return operator -> revoke(operator, key);
    }

    private PublicKey keyInFile() {
        List<PublicKey> keys = Keys.readTrusted(List.of(Path.of(which)));
        Refusal.unless(keys.size() == 1, which + ": holds " + keys.size() + " keys; give each a file of its own.");
        return keys.get(0);
    }

    private void add(Operator operator, PublicKey key) {
        String fingerprint = Keys.fingerprint(key);
        ObjectNode list = operator.keys();
        Optional<JsonNode> before = list.path("keys")
                .valueStream()
                .filter(entry -> entry.path("fingerprint").asText().equals(fingerprint))
                .findFirst();
        String called = Optional.ofNullable(name)
                .or(() -> before.map(entry -> entry.path("name").asText()).filter(old -> !old.isEmpty()))
                .or(() ->
                        Optional.ofNullable(Keys.names(List.of(Path.of(which))).get(fingerprint)))
                .orElseThrow(() -> new Refusal(which + ": does not say whose key it is; add --name."));
        boolean limit = limited != null
                ? limited
                : before.filter(entry -> entry.path("limited").asBoolean()).isPresent();
        operator.addKey(key, called, limit, list.path("revision").asLong());
        out().println(operator.remote().deviceId() + " trusts " + Printable.text(called) + " (" + fingerprint + ")"
                + (limit ? " to stop and read." : " with everything."));
    }

    private void revoke(Operator operator, String key) {
        String device = operator.remote().deviceId();
        operator.revokeKey(key);
        out().println(device + " has revoked " + Printable.text(key)
                + (operator.remote().readStatus().armed() ? ", and is still armed." : "."));
    }

    private void list(Operator operator) {
        String device = operator.remote().deviceId();
        ObjectNode list = operator.keys();
        operator.remote().readStatus().notices().stream()
                .filter(notice -> notice.condition() == Condition.KEYS)
                .forEach(notice -> warn(device + ": " + notice.detail()));
        if (json) {
            Json.print(out(), list);
            return;
        }
        TextTable table = new TextTable("Device", "Name", "Fingerprint", "May", "From", "");
        for (JsonNode key : list.path("keys")) {
            table.add(
                    device,
                    key.path("name").asText().isEmpty()
                            ? "-"
                            : Printable.text(key.path("name").asText()),
                    Printable.text(key.path("fingerprint").asText()),
                    key.path("revoked").asBoolean()
                            ? "nothing (revoked)"
                            : key.path("limited").asBoolean() ? "stop and read" : "everything",
                    key.path("added").asBoolean() ? "keys add" : "--trust",
                    key.path("fingerprint").equals(list.path("signer")) ? "(this key)" : "");
        }
        // In one piece, or other devices' lines would come between.
        synchronized (this) {
            table.print(out());
        }
    }
}
