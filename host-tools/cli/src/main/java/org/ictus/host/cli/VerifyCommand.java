package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Payload;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.verify.Verification;
import org.ictus.host.verify.Verification.Checked;
import org.ictus.host.verify.Verification.Decision;
import org.ictus.host.verify.Verification.Difference;
import org.ictus.host.verify.Verification.Unchecked;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = {
            "Replays a device's continuous EEG through the images that ran, and compares with its journal.",
            "Every alarm, end of a detection, warning and choice of sites must be the same, frame for frame.",
            "Fails at a difference, at damage that could hide one, or if nothing could be checked."
        },
        footer = "  ictus verify cage3")
final class VerifyCommand extends Subcommand {
    private static final int MOST_LISTED_ALARMS = 20;

    @Parameters(paramLabel = "FOLDER", description = "A device's state folder, or a copy of it from 'ictus pull'.")
    private Path state;

    @Option(
            names = "--image",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Images that ran, if the folder does not keep them.")
    private List<Path> images = new ArrayList<>();

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "The device's own, for a journal that does not record its blanked frames.")
    private @Nullable String profileName;

    @Option(names = "--complete", description = "Also fail if anything could not be checked.")
    private boolean complete;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        Verification found = Verification.of(
                AnimalFolder.open(state).state(),
                images.stream().map(ImageFile::read).toList(),
                profileName == null ? null : Profiles.load(profileName),
                this);
        if (json) {
            Json.print(out(), toJson(found));
        } else {
            print(found);
        }
        if (found.firstDifference().isPresent()) {
            throw new Refusal(state + ": the replay first differs from the journal at "
                    + place(found.firstDifference().get().first()) + ".");
        }
        Refusal.unless(!found.programs().isEmpty(), state + ": nothing could be checked, since no image ever ran.");
        if (found.checkedNothing()) {
            throw new Refusal(state + ": nothing could be checked: "
                    + found.unchecked().stream()
                            .max(Comparator.comparingInt(
                                    each -> each.decisions().size()))
                            .map(Unchecked::reason)
                            .orElse("no frame was taken."));
        }
        Refusal.unless(
                !found.damaged(),
                state + ": not verified, since what is damaged or missing could hide a difference; if this is a copy,"
                        + " pull again.");
        Refusal.unless(!complete || found.complete(), state + ": not all could be checked, as --complete asks.");
    }

    private void print(Verification found) {
        for (Checked program : found.programs()) {
            String image =
                    program.image().substring(0, Math.min(12, program.image().length()));
            out().println(span(program.fromSeconds(), program.toSeconds()) + ", image "
                    + (image.isEmpty() ? "unknown" : image));
            if (program.frames() > 0) {
                out().println("  Same: " + counts(program.same()) + ", in " + program.frames() + " frames ("
                        + program.blankedFrames() + " blanked, and " + program.lostFrames() + " more lost)");
            }
            program.difference().ifPresent(this::print);
            program.unchecked().forEach(this::print);
        }
        if (found.missingRecords() > 0) {
            out().println("Damaged or missing records: " + found.missingRecords() + ".");
        }
        if (found.endMissing()) {
            out().println("The journal's last records are missing: its EEG goes on past them.");
        }
        if (found.firstDifference().isEmpty() && !found.checkedNothing() && !found.damaged()) {
            List<Decision> left = found.unchecked().stream()
                    .flatMap(each -> each.decisions().stream())
                    .toList();
            out().println((found.complete() ? "Verified: " : "Verified in part: ") + counts(found.same())
                    + " the same, frame for frame, in " + Units.rounded(found.eegSeconds() / 3600) + " h of EEG."
                    + (found.complete() ? "" : " Not checked: " + counts(left) + ", in the stretches above."));
        }
    }

    private void print(Difference difference) {
        out().println("  DIFFERENT at " + place(difference.first()));
        out().println("    Journal: " + describe(difference.journal()));
        out().println("    Replay:  " + describe(difference.replay()));
        if (difference.blankingInferred()) {
            out().println("    This journal does not record its blanked frames. They were worked out from each train's"
                    + " plan, so a late pulse could be the cause.");
        }
    }

    private void print(Unchecked stretch) {
        out().println("  NOT CHECKED, " + span(stretch.fromSeconds(), stretch.toSeconds()) + ": " + stretch.reason());
        List<String> alarms = stretch.decisions().stream()
                .filter(each -> each.payload() instanceof Payload.Alarm)
                .map(each -> seconds(each.seconds()))
                .toList();
        if (!stretch.decisions().isEmpty()) {
            out().println("    It holds " + counts(stretch.decisions())
                    + (alarms.isEmpty() ? "" : "; alarms at ")
                    + alarms.stream().limit(MOST_LISTED_ALARMS).collect(Collectors.joining(", "))
                    + (alarms.size() > MOST_LISTED_ALARMS ? " and more, which --json lists" : ""));
        }
    }

    private static ObjectNode toJson(Verification found) {
        String result = found.damaged() ? "damaged" : found.complete() ? "same" : "same-in-part";
        ObjectNode root = Json.object()
                .put(
                        "result",
                        found.firstDifference().isPresent() ? "different" : found.checkedNothing() ? "nothing" : result)
                .put("eegSeconds", found.eegSeconds())
                .put("missingRecords", found.missingRecords())
                .put("endMissing", found.endMissing());
        putCounts(root.putObject("same"), found.same());
        ArrayNode programs = root.putArray("programs");
        for (Checked program : found.programs()) {
            ObjectNode node = programs.addObject()
                    .put("image", program.image().isEmpty() ? null : program.image())
                    .put("fromSeconds", program.fromSeconds())
                    .put("toSeconds", program.toSeconds())
                    .put("frames", program.frames())
                    .put("blankedFrames", program.blankedFrames())
                    .put("lostFrames", program.lostFrames());
            putCounts(node.putObject("same"), program.same());
            node.putNull("difference");
            program.difference().ifPresent(difference -> {
                ObjectNode both = node.putObject("difference").put("blankingInferred", difference.blankingInferred());
                both.set("journal", toJson(difference.journal()));
                both.set("replay", toJson(difference.replay()));
            });
            ArrayNode stretches = node.putArray("unchecked");
            for (Unchecked stretch : program.unchecked()) {
                ArrayNode decisions = stretches
                        .addObject()
                        .put("fromSeconds", stretch.fromSeconds())
                        .put("toSeconds", stretch.toSeconds())
                        .put("reason", stretch.reason())
                        .put("damaged", stretch.damaged())
                        .putArray("decisions");
                stretch.decisions().forEach(decision -> decisions.add(toJson(decision)));
            }
        }
        return root;
    }

    private static @Nullable ObjectNode toJson(@Nullable Decision decision) {
        return decision == null
                ? null
                : Json.object()
                        .put("kind", decision.kind())
                        .put("seconds", decision.seconds())
                        .put("frame", decision.frame())
                        .put("detail", describe(decision));
    }

    private static void putCounts(ObjectNode node, List<Decision> decisions) {
        node.put("alarms", count(decisions, Payload.Alarm.class))
                .put("ends", count(decisions, Payload.DetectionEnded.class))
                .put("warnings", count(decisions, Payload.Warning.class))
                .put("sites", count(decisions, Payload.Sites.class));
    }

    private static String counts(List<Decision> decisions) {
        long warnings = count(decisions, Payload.Warning.class);
        long sites = count(decisions, Payload.Sites.class);
        return Words.count(count(decisions, Payload.Alarm.class), "alarm") + ", "
                + Words.count(count(decisions, Payload.DetectionEnded.class), "end")
                + (warnings == 0 ? "" : ", " + Words.count(warnings, "warning"))
                + (sites == 0 ? "" : ", " + Words.count(sites, "choice") + " of sites");
    }

    private static long count(List<Decision> decisions, Class<? extends Payload> kind) {
        return decisions.stream()
                .map(Decision::payload)
                .filter(kind::isInstance)
                .count();
    }

    /** With all the digits, since two may differ only in the last. */
    private static String describe(@Nullable Decision decision) {
        Payload payload = decision == null ? null : decision.payload();
        if (payload instanceof Payload.Alarm alarm) {
            return "an alarm: " + alarm.feature() + " on " + alarm.channel() + " was " + alarm.value() + " "
                    + alarm.unit() + " against " + alarm.threshold() + ", and the score " + alarm.score()
                    + " against " + alarm.scoreThreshold();
        } else if (payload instanceof Payload.DetectionEnded end) {
            return "the end of a detection, after " + end.quietSeconds() + " s of quiet";
        } else if (payload instanceof Payload.Warning warning) {
            return "a warning, with a score of " + warning.score();
        }
        return payload instanceof Payload.Sites chosen ? "a search for sites, which left " + chosen.sites() : "nothing";
    }

    private static String place(Decision decision) {
        return seconds(decision.seconds()) + ", frame " + decision.frame();
    }

    private static String span(double fromSeconds, double toSeconds) {
        return seconds(fromSeconds) + " to " + seconds(Math.max(fromSeconds, toSeconds));
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }
}
