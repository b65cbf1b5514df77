package org.ictus.host.cohort;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Spelling;
import org.ictus.device.file.TextFile;
import org.ictus.host.text.Printable;

/**
 * A study's subjects, as a TOML file. The keys at the top are defaults, and each table is a subject that may override
 * them. A key is one of {@link #OWN_KEYS}, or the name of an option, which goes to every stage that has it.
 */
public final class Manifest {
    static final String TRAIN = "train";
    static final String TEST = "test";
    static final String IMAGE = "image";
    static final String MEMORY = "memory";
    static final List<String> OWN_KEYS = List.of(TRAIN, TEST, IMAGE, MEMORY);

    private static final String SUBJECT = "subject";
    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_SUBJECTS = 10_000;
    private static final String COMPARE = Stage.COMPARE.word();

    /** Names become folders, so none may climb, hide, pass for an option, or be one that Windows keeps for itself. */
    private static final Pattern NAME =
            Pattern.compile("(?!(?i:con|prn|aux|nul|com\\d|lpt\\d)(\\.|$))[A-Za-z0-9]([\\w.-]{0,62}[A-Za-z0-9])?");

    private final Path file;
    private final Commands commands;
    private final Map<Stage, Set<String>> keys = new EnumMap<>(Stage.class);
    private final List<ManifestEntry> subjects = new ArrayList<>();

    private Manifest(Path file, Commands commands) {
        this.file = file;
        this.commands = commands;
        for (Stage stage : Stage.values()) {
            keys.put(stage, new TreeSet<>(commands.options(stage)));
            keysOf(stage).addAll(List.of(stage.recordingsKey(), MEMORY));
        }
        keysOf(Stage.REPLAY).add(IMAGE);
    }

    /** {@link Settings} words the refusals, but cannot list keys or take a value of any type. */
    private record Section(Settings settings, JsonNode values) {
        Section table(String name) {
            return new Section(settings.table(name), values.path(name));
        }
    }

    /** Refuses the whole file for any slip that can be seen without opening a recording. */
    public static Manifest read(Path file, Commands commands, Stage stage) {
        String text = TextFile.read(file, "a manifest", MAX_BYTES);
        Settings settings = Settings.parse(file.toString(), text);
        settings.requireFormat(FORMAT);
        Manifest manifest = new Manifest(file, commands);
        try {
            manifest.readSubjects(new Section(settings, new TomlMapper().readTree(text)));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Settings parsed the same text", e);
        }
        manifest.check(stage);
        return manifest;
    }

    /** Refuses a name that is no subject's. */
    public void requireSubject(String name) {
        List<String> names = subjects.stream().map(ManifestEntry::name).toList();
        Refusal.unless(
                names.contains(name),
                file + ": has no subject " + Printable.quoted(name) + "; choose from " + Printable.list(names) + ".");
    }

    Path file() {
        return file;
    }

    /** In the file's order. */
    List<ManifestEntry> subjects() {
        return subjects;
    }

    private void readSubjects(Section top) {
        Set<String> known = new TreeSet<>(Set.of(COMPARE));
        keys.values().forEach(known::addAll);
        List<String> names = top.values
                .propertyStream()
                .filter(entry -> entry.getValue().isObject() && !entry.getKey().equals(COMPARE))
                .map(Map.Entry::getKey)
                .toList();
        for (Map.Entry<String, JsonNode> entry : top.values.properties()) {
            String key = entry.getKey();
            if (!entry.getValue().isObject() && !known.contains(key) && !key.equals("format")) {
                String mend = Spelling.nearest(key, known)
                        .map(meant -> "did you mean " + meant + "?")
                        .orElse("give train, test or an option's name, or a line such as [rat7] for a subject.");
                throw top.settings.refusal(key, "is not a known key; " + mend);
            }
        }
        Refusal.unless(!names.isEmpty(), file + ": has no subject; add a line such as [rat7] for each.");
        Refusal.unlessWithin(file + ": the number of subjects", names.size(), 1, MAX_SUBJECTS);
        Set<String> folded = new HashSet<>();
        for (String name : names) {
            checkName(top.settings, name, known, folded);
            Section own = top.table(name);
            own.settings.allow(known.toArray(String[]::new));
            Map<Stage, SortedMap<String, List<String>>> values = new EnumMap<>(Stage.class);
            for (Stage stage : Stage.values()) {
                SortedMap<String, List<String>> ofStage = new TreeMap<>();
                if (stage == Stage.TRAIN && keysOf(stage).contains(SUBJECT)) {
                    ofStage.put(SUBJECT, List.of(name));
                }
                List.of(top, own).forEach(section -> overlay(ofStage, section, stage, name));
                ofStage.values().removeIf(List::isEmpty);
                values.put(stage, ofStage);
            }
            subjects.add(new ManifestEntry(name, values));
        }
    }

    private static void checkName(Settings top, String name, Set<String> known, Set<String> folded) {
        if (!NAME.matcher(name).matches()) {
            throw top.refusal(
                    name,
                    "cannot name a subject's folder; use up to 64 of A-Z, a-z and 0-9, with - _ or ."
                            + " only between them.");
        }
        if (known.contains(name) || name.matches("(?i)defaults?|subjects?|replay")) {
            throw top.refusal(
                    name,
                    "cannot be a table; put shared keys at the top of the file, and start each subject"
                            + " with its name, as in [rat7].");
        }
        if (!folded.add(name.toLowerCase(Locale.ROOT))) {
            throw top.refusal(name, "differs from another subject only in case, which some disks ignore; rename it.");
        }
    }

    private void overlay(Map<String, List<String>> values, Section section, Stage stage, String subject) {
        Set<String> plain = new HashSet<>(keysOf(stage));
        if (stage == Stage.COMPARE) {
            // The method to train is seldom the list to compare.
            plain.remove("method");
        }
        copy(values, section, plain, subject);
        if (stage == Stage.COMPARE) {
            Section scoped = section.table(COMPARE);
            scoped.settings.allow(keysOf(stage).toArray(String[]::new));
            copy(values, scoped, keysOf(stage), subject);
        }
    }

    private static void copy(Map<String, List<String>> values, Section section, Set<String> keys, String subject) {
        for (String key : keys) {
            if (section.settings.has(key)) {
                values.put(
                        key,
                        texts(section, key).stream()
                                .map(text -> fillIn(text, subject))
                                .toList());
            }
        }
    }

    private static List<String> texts(Section section, String key) {
        JsonNode value = section.values.get(key);
        if (key.equals(MEMORY)) {
            return List.of(section.settings.text(key, "(?i)[1-9]\\d{0,5}[mg]", "a size such as \"500m\" or \"8g\""));
        }
        List<JsonNode> items = value.isArray() ? value.valueStream().toList() : List.of(value);
        if (key.equals(IMAGE) && items.size() > 1) {
            throw section.settings.refusal(key, "must be one file; make a subject for each image.");
        }
        for (JsonNode item : items) {
            if (!item.isNumber() && !(item.isTextual() && item.asText().matches("\\P{Cc}+"))) {
                throw section.settings.refusal(
                        key,
                        "must be a number, a line of text in quotes, or a list of them;"
                                + " write / in paths, and [] for none.");
            }
        }
        return items.stream().map(JsonNode::asText).toList();
    }

    private static String fillIn(String text, String subject) {
        String named = text.replace("{subject}", subject);
        return named.startsWith("~/") ? System.getProperty("user.home") + named.substring(1) : named;
    }

    /** A slip in the last subject should not come to light after the others' hours of work. */
    private void check(Stage stage) {
        List<ManifestEntry> taking = subjects.stream()
                .filter(subject -> !subject.recordings(stage).isEmpty())
                .toList();
        String key = stage.recordingsKey();
        Refusal.unless(
                !taking.isEmpty(),
                file + ": names no recordings to " + stage.word() + "; add " + key + " = \"{subject}/" + key
                        + "\" or the like at the top.");
        Set<List<String>> checked = new HashSet<>();
        for (ManifestEntry subject : taking) {
            List<String> options = subject.options(stage);
            try {
                Refusal.unless(
                        stage == Stage.REPLAY || options.stream().anyMatch(option -> option.startsWith("--profile=")),
                        "has no profile; add profile = \"12bit-200hz\", or your rig's, at the top.");
                // A name is a valid code, and would make every subject's options differ.
                if (checked.add(options.stream()
                        .map(option -> option.equals("--subject=" + subject.name()) ? "--subject" : option)
                        .toList())) {
                    Job trial = new Job(stage, subject.name(), options, List.of(IMAGE, key), "");
                    commands.check(stage, trial.arguments(Path.of("unwritten")));
                }
            } catch (Refusal cause) {
                throw cause.at(file + ", [" + subject.name() + "]");
            }
        }
    }

    private Set<String> keysOf(Stage stage) {
        return Objects.requireNonNull(keys.get(stage));
    }
}
