package org.ictus.host.label;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Spelling;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.ictus.host.text.Printable;

/** What the text of a label means: in the user's words first, then in the usual ones. */
final class LabelVocabulary {
    static final String OPTIONS = "name it with --seizure-label, --start-label, --end-label or --ignore-label";

    private static final int MAX_CHARS = 200;
    private static final String SEIZURE = "(eeg |electrographic )?(sz|seizure|ictal)( #?\\d+)?";
    private static final String START = "(start|starts|onset|begin|begins|on)";
    private static final String END = "(end|ends|offset|stop|stops|off)";

    /** Of SzCORE's types only its three families: "sz-free" is no seizure. */
    private static final Map<Meaning, Pattern> USUAL = new EnumMap<>(Map.of(
            Meaning.SEIZURE, Pattern.compile(SEIZURE + "|sz (foc|gen|uo)( [ a-z0-9]*)?"),
            Meaning.START, Pattern.compile(SEIZURE + " ?" + START + "( #?\\d+)?|" + START + " (of )?" + SEIZURE),
            Meaning.END, Pattern.compile(SEIZURE + " ?" + END + "( #?\\d+)?|" + END + " (of )?" + SEIZURE),
            Meaning.BACKGROUND,
                    Pattern.compile("bckg|background|baseline|none|no seizures?|non ?seizure|(sz|seizure) free"),
            Meaning.IGNORED,
                    Pattern.compile("art[ie]facts?|noise|movement|grooming|spikes?"
                            + "|sleep|wake|(inter|pre|post) ?ictal|bad .*")));

    private static final Pattern ABOUT_SEIZURES = Pattern.compile("\\b(sz|seizures?|ictal)\\b");

    private final Map<Meaning, List<String>> own;

    LabelVocabulary(Labelling labelling) {
        this.own = labelling.words();
    }

    /** Empty for unknown text. */
    Optional<Meaning> meaning(String text) {
        String plain = plain(text);
        // BrainVision puts the marker's type in front.
        String bare = plain.substring(plain.indexOf('/') + 1).strip();
        Predicate<Meaning> users = meaning -> own.getOrDefault(meaning, List.of()).stream()
                .anyMatch(words -> fits(plain(words), plain) || fits(plain(words), bare));
        // What the user ignores comes last, so that * leaves the seizures in.
        return Stream.of(Meaning.START, Meaning.END, Meaning.SEIZURE)
                .filter(users)
                .findFirst()
                .or(() -> Optional.of(Meaning.IGNORED)
                        .filter(ignored -> own.getOrDefault(ignored, List.of()).stream()
                                .anyMatch(words -> plain(words).equals(plain))))
                .or(() -> USUAL.entrySet().stream()
                        .filter(usual -> usual.getValue()
                                .matcher(plain.matches("(comment|stimulus|event|marker)/.*") ? bare : plain)
                                .matches())
                        .map(Map.Entry::getKey)
                        .findFirst())
                .or(() -> Optional.of(Meaning.IGNORED).filter(users));
    }

    /** Whether unknown text may be meant as a seizure, so that passing over it could lose one. */
    static boolean doubtful(String text) {
        String plain = plain(text);
        return ABOUT_SEIZURES.matcher(plain).find()
                || Arrays.stream(plain.split("\\W+", -1))
                        .anyMatch(word -> word.startsWith("s")
                                && word.contains("z")
                                && Spelling.nearest(word, List.of("seizure")).isPresent());
    }

    private static String plain(String text) {
        return Printable.text(text.substring(0, Math.min(text.length(), MAX_CHARS)))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-_:\\s]+", " ")
                .strip();
    }

    private static boolean fits(String pattern, String text) {
        return text.matches(
                Arrays.stream(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }
}
