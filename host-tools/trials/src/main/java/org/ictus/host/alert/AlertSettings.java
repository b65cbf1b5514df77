package org.ictus.host.alert;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Words;

/** The alerts file, which docs/alerts.md describes. Reading it uses no network. */
public final class AlertSettings {
    /** Sends nothing. */
    public static final AlertSettings NONE = new AlertSettings(Settings.parse("", ""), Path.of(""), Map.of());

    static final String HEARTBEAT = "heartbeat";

    private static final int FORMAT = 1;
    private static final String TOP_KEYS =
            "format repeat_minutes messages_per_hour summary_at time_zone timeout_s email ntfy slack teams heartbeat";
    private static final String URL_KEYS = "url url_file url_env token token_file token_env ca_file";

    final List<Channel> channels = new ArrayList<>();
    final Optional<Endpoint> heartbeat;
    final Duration heartbeatEvery;
    final Duration repeatEvery;
    final int messagesPerHour;
    final Optional<LocalTime> summaryAt;
    final ZoneId zone;

    private AlertSettings(Settings top, Path file, Map<String, String> environment) {
        top.requireFormat(FORMAT);
        top.allow(TOP_KEYS.split(" "));
        Function<Settings, PrivateSettings> guarded = table -> new PrivateSettings(table, file, environment);
        repeatEvery = Duration.ofMinutes(top.scaled("repeat_minutes", 0, 1, 1440, 30));
        messagesPerHour = (int) top.scaled("messages_per_hour", 0, 2, 600, 10);
        summaryAt = Optional.of("summary_at").filter(top::has).map(key -> time(guarded.apply(top), key));
        zone = top.has("time_zone") ? zone(guarded.apply(top)) : ZoneId.systemDefault();
        Duration timeout = Duration.ofSeconds(top.scaled("timeout_s", 0, 1, 60, 15));
        if (top.has(Email.TABLE)) {
            channels.add(new Email(guarded.apply(top.table(Email.TABLE)), timeout));
        }
        for (Webhook.Service service : Webhook.Service.values()) {
            if (top.has(Words.of(service))) {
                Settings table = top.table(Words.of(service)).allow(URL_KEYS.split(" "));
                channels.add(new Webhook(service, new Endpoint(guarded.apply(table), timeout)));
            }
        }
        Settings beat = top.table(HEARTBEAT).allow((URL_KEYS + " every_s").split(" "));
        heartbeat = top.has(HEARTBEAT) ? Optional.of(new Endpoint(guarded.apply(beat), timeout)) : Optional.empty();
        heartbeatEvery = Duration.ofSeconds(beat.scaled("every_s", 0, 5, 3600, 60));
    }

    /** Also reads the secrets that it names, in files or in {@code environment}. */
    public static AlertSettings read(Path file, Map<String, String> environment) {
        AlertSettings settings = new AlertSettings(Settings.read(file, "an alerts file"), file, environment);
        Refusal.unless(
                !settings.names().isEmpty(),
                file + ": names nobody to tell; add [email], [ntfy], [slack], [teams] or [heartbeat].");
        return settings;
    }

    /** Whether a cage's condition reaches anybody. A heartbeat alone tells only of the host. */
    public boolean wakesSomebody() {
        return !channels.isEmpty();
    }

    /** The tables that are set. */
    public List<String> names() {
        return Stream.concat(
                        channels.stream().map(Channel::name), heartbeat.stream().map(unused -> HEARTBEAT))
                .toList();
    }

    /** Tries each channel and the heartbeat once, gives {@code report} a line for each, and counts the failures. */
    public int test(Consumer<String> report) {
        Notification test = new Notification(
                "Ictus: test", List.of("This is a test. An alert about a cage would arrive like this."), true);
        int failures = 0;
        for (Channel channel : channels) {
            failures += attempt(channel.name(), () -> channel.send(test), report);
        }
        return failures + (heartbeat.isPresent() ? attempt(HEARTBEAT, this::beat, report) : 0);
    }

    String beat() throws IOException {
        heartbeat.orElseThrow().call(request -> request);
        return "";
    }

    private static int attempt(String name, RetryingSender.Delivery delivery, Consumer<String> report) {
        String problem;
        try {
            problem = delivery.run();
        } catch (IOException e) {
            problem = String.valueOf(e.getMessage());
        }
        report.accept(name + (problem.isEmpty() ? ": accepted by the server." : ": failed: " + problem));
        return problem.isEmpty() ? 0 : 1;
    }

    private static LocalTime time(PrivateSettings top, String key) {
        String text =
                top.text(key, "([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?", "a time on the 24-hour clock, as \"08:00\"");
        return LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm[:ss]"));
    }

    private static ZoneId zone(PrivateSettings top) {
        String expected = "a zone such as \"Europe/London\" or \"UTC\"";
        try {
            return ZoneId.of(top.text("time_zone", ".+", expected));
        } catch (DateTimeException quoting) {
            throw top.plain().refusal("time_zone", "must be " + expected + ".");
        }
    }
}
