package org.ictus.host.recording.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.Format;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Stated;
import org.ictus.host.recording.stored.Contents;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.recording.stored.Values;
import org.ictus.host.text.Printable;

/** A matrix of samples in a MATLAB file, with the rate, names and unit that are saved beside it under usual names. */
public final class MatlabFormat implements Format {
    private static final Pattern RATE =
            Pattern.compile("(fs|sr|srate|sfreq|fsample|sampl(e|ing)(rate|freq(uency)?))(hz)?");
    private static final Pattern NAMES = Pattern.compile("(ch|chan|channel)?(names?|labels?)|channels|chans");
    private static final Pattern UNIT = Pattern.compile("units?");
    private static final Pattern TIMES = Pattern.compile("t|times?|timestamps?|timevec(tor)?");

    /** A shorter matrix is taken for settings or results unless it is named, or is the only one. */
    private static final int MIN_FRAMES = 100;

    private record Channel(String variable, int index) {}

    @Override
    public List<String> endings() {
        return List.of(".mat");
    }

    @Override
    public boolean endingIsProof() {
        return false;
    }

    @Override
    public Recording open(Path file, Stated stated, Consumer<String> warnings) {
        try (MatWorkspace workspace = MatWorkspace.open(file)) {
            List<MatVariable> all = workspace.variables();
            List<MatVariable> chosen = stated.part().isEmpty()
                    ? List.of(onlyMatrix(file, all))
                    : stated.part().stream().map(name -> named(file, all, name)).toList();
            List<Track> tracks = new ArrayList<>();
            List<Channel> channels = new ArrayList<>();
            for (MatVariable matrix : chosen) {
                check(file, matrix, chosen.get(0), tracks.size());
                List<String> names = texts(all, matrix, NAMES, matrix.channels());
                List<String> units = texts(all, matrix, UNIT, matrix.channels());
                List<String> shared = texts(all, matrix, UNIT, 1);
                for (int i = 0; i < matrix.channels(); i++) {
                    String name = chosen.size() > 1 && matrix.channels() == 1
                            ? matrix.name()
                            : names.isEmpty() ? Track.numbered(tracks.size()) : names.get(i);
                    tracks.add(
                            Track.ofNumbers(name, !units.isEmpty() ? units.get(i) : String.join("", shared), stated));
                    channels.add(new Channel(matrix.name(), i));
                }
            }
            Rate rate = stated.rate(file, rateHz(file, all, chosen.get(0)), warnings);
            Values.Opener values = wanted ->
                    values(file, Arrays.stream(wanted).mapToObj(channels::get).toList());
            return new Contents(
                            "MATLAB",
                            file,
                            tracks,
                            new Timeline(file, rate, chosen.get(0).frames()),
                            values)
                    .open(file, Optional.empty(), stated, warnings);
        }
    }

    private static MatVariable onlyMatrix(Path file, List<MatVariable> all) {
        List<MatVariable> matrices = all.stream()
                .filter(one -> one.frames() > 1 && !TIMES.matcher(one.key()).matches())
                .toList();
        List<MatVariable> lengthy =
                matrices.stream().filter(one -> one.frames() >= MIN_FRAMES).toList();
        List<MatVariable> candidates = lengthy.isEmpty() ? matrices : lengthy;
        Refusal.unless(
                !candidates.isEmpty(),
                file
                        + ": holds no real two-dimensional matrix; save the"
                        + " samples as one, with a column for each channel.");
        Refusal.unless(
                candidates.size() == 1,
                file + ": holds the matrices " + list(candidates) + "; name the one with the samples with --variable.");
        return candidates.get(0);
    }

    private static MatVariable named(Path file, List<MatVariable> all, String name) {
        List<MatVariable> matrices =
                all.stream().filter(one -> one.frames() > 0).toList();
        return matrices.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(file + ": has no real matrix " + Printable.quoted(name) + " (it has "
                        + (matrices.isEmpty() ? "none" : list(matrices)) + "); correct --variable."));
    }

    private static String list(List<MatVariable> matrices) {
        return Printable.list(matrices.stream().map(MatlabFormat::describe).toList());
    }

    private static String describe(MatVariable matrix) {
        return Printable.text(matrix.name()) + " (" + matrix.rows() + " x " + matrix.columns() + ")";
    }

    private static void check(Path file, MatVariable matrix, MatVariable first, int channelsSoFar) {
        Refusal.unless(
                matrix.rows() != matrix.columns() && channelsSoFar + matrix.channels() <= Track.MAX_PER_FILE,
                file + ": " + describe(matrix) + " must have more samples than channels, and at most "
                        + Track.MAX_PER_FILE + " channels; name another matrix with --variable.");
        Refusal.unless(
                matrix.frames() == first.frames(),
                file + ": " + describe(matrix) + " and " + describe(first)
                        + " differ in length; give --variable just one.");
        number(file, () -> matrix.sample((int) matrix.channels() - 1, matrix.frames() - 1));
    }

    /** Those with a fitting name in the structure of {@code matrix}, or else anywhere in the file. */
    private static List<MatVariable> near(
            List<MatVariable> all, MatVariable matrix, Pattern keys, Predicate<MatVariable> fits) {
        List<MatVariable> found = all.stream()
                .filter(one -> keys.matcher(one.key()).matches())
                .filter(fits)
                .toList();
        List<MatVariable> siblings = found.stream()
                .filter(one -> one.parent().equals(matrix.parent()))
                .toList();
        return siblings.isEmpty() ? found : siblings;
    }

    /** Empty unless the file gives just one list of that length. */
    private static List<String> texts(List<MatVariable> all, MatVariable matrix, Pattern keys, long count) {
        List<List<String>> lists = near(all, matrix, keys, one -> one.texts().size() == count).stream()
                .map(MatVariable::texts)
                .distinct()
                .toList();
        return lists.size() == 1 ? lists.get(0) : List.of();
    }

    /** Rates that disagree state nothing. */
    private static OptionalDouble rateHz(Path file, List<MatVariable> all, MatVariable matrix) {
        double[] rates = near(all, matrix, RATE, one -> one.frames() == 1).stream()
                .mapToDouble(one -> number(file, () -> one.sample(0, 0)))
                .distinct()
                .toArray();
        return rates.length == 1 ? OptionalDouble.of(rates[0]) : OptionalDouble.empty();
    }

    /** The libraries find some damage only when a number is fetched. */
    private static double number(Path file, DoubleSupplier fetch) {
        try {
            return fetch.getAsDouble();
        } catch (RuntimeException | StackOverflowError e) {
            throw MatWorkspace.damaged(file, e);
        }
    }

    private static Values values(Path file, List<Channel> channels) {
        MatWorkspace workspace = MatWorkspace.open(file);
        List<MatVariable> matrices = channels.stream()
                .map(channel -> named(file, workspace.variables(), channel.variable))
                .toList();
        return new Values() {
            @Override
            public void read(int column, long first, double[] values, int offset, int stride, int count) {
                MatVariable matrix = matrices.get(column);
                int channel = channels.get(column).index;
                try {
                    for (int i = 0; i < count; i++) {
                        values[offset + i * stride] = matrix.sample(channel, first + i);
                    }
                } catch (RuntimeException e) {
                    throw MatWorkspace.damaged(file, e);
                }
            }

            @Override
            public void close() {
                workspace.close();
            }
        };
    }
}
