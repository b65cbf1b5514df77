package org.ictus.host.cohort;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;

/**
 * One subject of a manifest, with the defaults filled in. Paths are as written, so relative ones start at the manifest.
 *
 * @param keys the values of each key, for each stage; no key has none
 */
record ManifestEntry(String name, Map<Stage, SortedMap<String, List<String>>> keys) {
    List<String> recordings(Stage stage) {
        return keysOf(stage).getOrDefault(stage.recordingsKey(), List.of());
    }

    /** Where it is not the one that the cohort trained. */
    Optional<String> image() {
        return single(Stage.REPLAY, Manifest.IMAGE);
    }

    /** The most heap that its JVM may take, as {@code -Xmx} spells it. */
    Optional<String> memory(Stage stage) {
        return single(stage, Manifest.MEMORY);
    }

    /** Each as {@code --name=value}, in order of name, so that moving a line of the manifest changes nothing. */
    List<String> options(Stage stage) {
        return keysOf(stage).entrySet().stream()
                .filter(key -> !Manifest.OWN_KEYS.contains(key.getKey()))
                .flatMap(key -> key.getValue().stream().map(value -> "--" + key.getKey() + "=" + value))
                .toList();
    }

    private Optional<String> single(Stage stage, String key) {
        return keysOf(stage).getOrDefault(key, List.of()).stream().findFirst();
    }

    private Map<String, List<String>> keysOf(Stage stage) {
        return Objects.requireNonNull(keys.get(stage));
    }
}
