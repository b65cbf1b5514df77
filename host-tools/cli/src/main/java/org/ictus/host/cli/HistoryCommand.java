package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.cli.BrokerOptions;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.mqtt.Keys;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.event.ActionHistory;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import org.ictus.host.remote.RemoteJournal;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Lists who flashed, armed, stopped and assigned a device, and who changed its keys.",
        footer = {"  ictus history cage3", "  ictus history --device cage3"})
final class HistoryCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A state folder, or one from 'ictus pull' or 'ictus simulate'.")
    private @Nullable Path folder;

    @Option(names = "--device", paramLabel = "ID", description = "Ask this device, in place of reading a folder.")
    private @Nullable String deviceId;

    @Option(names = "--key", paramLabel = "FILE.key", description = "For --device. Default: host.key in ~/.ictus.")
    private Path keyFile = Keys.defaultFolder().resolve(Keys.PRIVATE_NAME);

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private BrokerOptions broker;

    private long lastSeq;
    private long missingRecords;

    @Override
    public void run() {
        if ((folder == null) == (deviceId == null)) {
            throw wrongUsage("give either a folder or --device.");
        }
        ActionHistory history = new ActionHistory();
        Consumer<ObjectNode> reader = JournalRecord.reading(history.andThen(this::count));
        if (folder != null) {
            read(Files.isDirectory(folder.resolve("state")) ? folder.resolve("state") : folder, reader);
        } else {
            try (Remote remote = new Remote(broker.broker(), Objects.requireNonNull(deviceId), this)) {
                new RemoteJournal(new Operator(remote, Keys.readPrivate(keyFile)), this)
                        .read(0, page -> page.forEach(reader));
            }
        }
        if (missingRecords > 0) {
            warn(missingRecords + " records are damaged or missing, so the history may lack actions.");
        }
        if (json) {
            printJson(history.actions());
        } else {
            printTable(history.actions());
        }
    }

    private void count(JournalRecord record) {
        missingRecords += record.seq() - lastSeq - 1;
        lastSeq = record.seq();
    }

    private static void read(Path state, Consumer<ObjectNode> reader) {
        Storage storage = new FolderStorage(state, false);
        try {
            Refusal.unless(
                    Files.isDirectory(state) && EventReader.hasJournal(storage),
                    state + ": holds no journal; give a state folder, one from 'ictus pull', or --device.");
            EventReader.readAll(storage, reader);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(state, e);
        }
    }

    private void printJson(List<ActionHistory.Action> actions) {
        ObjectNode all = Json.object();
        ArrayNode list = all.putArray("actions");
        actions.forEach(action -> list.addObject()
                .put("seq", action.seq())
                .put("utc", action.utc().toString())
                .put("seconds", action.seconds())
                .put("who", action.who())
                .put("key", orNull(action.key()))
                .put("subject", orNull(action.subject()))
                .put("action", action.action())
                .put("image", orNull(action.image()))
                .put("detail", action.detail()));
        Json.print(out(), all.put("missingRecords", missingRecords));
    }

    private void printTable(List<ActionHistory.Action> actions) {
        TextTable table = new TextTable("When (UTC)", "Subject", "Who", "What", "Detail");
        actions.forEach(action -> table.add(
                action.utc().truncatedTo(ChronoUnit.SECONDS),
                action.subject().isEmpty() ? "-" : Printable.text(action.subject()),
                Printable.text(action.who()),
                Printable.text(action.action()),
                Printable.text(action.detail())));
        table.print(out());
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
