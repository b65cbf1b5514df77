package org.ictus.host.remote;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.core.Refusal;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Topics;
import org.ictus.host.feedback.Feedback;

/** Devices chosen by id, or by patterns in which {@code *} stands for any text. */
public final class Group {
    public static final int MAX_DEVICES = 1000;

    private final List<String> ids;
    private final List<String> patterns;

    /** What is done to each device. It fails by throwing. */
    @FunctionalInterface
    public interface Work {
        void run(Remote remote);
    }

    /**
     * What came of the work.
     *
     * @param failed in order of id
     * @param unmatched the patterns that fit no device that the broker knows of
     * @param searchCut whether the broker went away while it was asked for devices
     */
    public record Outcome(int devices, List<String> failed, List<String> unmatched, boolean searchCut) {}

    public Group(List<String> names) {
        Refusal.unlessWithin("the number of devices", names.size(), 1, MAX_DEVICES);
        // A pattern is checked as an id, with a letter for each star.
        names.forEach(name -> new Topics(name.replace('*', 'x')));
        this.ids = names.stream().filter(name -> !name.contains("*")).toList();
        this.patterns = names.stream().filter(name -> name.contains("*")).toList();
    }

    /** The id, if just one was given. A pattern is a group even when it finds one device. */
    public Optional<String> single() {
        return patterns.isEmpty() && ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
    }

    /**
     * Starts on each device as soon as it is known, on a thread of its own, so that none waits for another. Each
     * failure is given to {@code feedback} as it happens. Returns when all have ended.
     */
    public Outcome run(Broker broker, Feedback feedback, Work work) {
        Round round = new Round(new Switchboard(broker), feedback, work);
        Set<String> unmatched = new LinkedHashSet<>(patterns);
        boolean searchCut = false;
        try {
            ids.forEach(round::start);
            if (!patterns.isEmpty()) {
                Directory.forEach(broker, round, round::busy, id -> {
                    List<String> fitting = patterns.stream()
                            .filter(pattern -> fits(pattern, id))
                            .toList();
                    if (!fitting.isEmpty()) {
                        fitting.forEach(unmatched::remove);
                        round.start(id);
                    }
                });
            }
        } catch (Refusal outage) {
            if (round.started.isEmpty()) {
                throw outage;
            }
            // Those that were found may yet ride it out, and must be accounted for.
            searchCut = true;
        }
        List<String> failed = round.started.entrySet().stream()
                .filter(device -> !device.getValue().join())
                .map(Map.Entry::getKey)
                .toList();
        return new Outcome(round.started.size(), failed, List.copyOf(unmatched), searchCut);
    }

    static boolean fits(String pattern, String id) {
        String[] parts = pattern.split("\\*", -1);
        String last = parts[parts.length - 1];
        int at = id.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int part = 1; part < parts.length - 1 && at >= 0; part++) {
            int found = id.indexOf(parts[part], at);
            at = found < 0 ? -1 : found + parts[part].length();
        }
        return at >= 0 && id.substring(at).endsWith(last);
    }

    /** The work under way. As a feedback it says each thing once, since an outage meets every device alike. */
    private static final class Round implements Feedback {
        private final Switchboard switchboard;
        private final Feedback feedback;
        private final Work work;
        /** Each completes with whether its device succeeded. */
        private final Map<String, CompletableFuture<Boolean>> started = new TreeMap<>();

        private final Set<String> said = ConcurrentHashMap.newKeySet();

        Round(Switchboard switchboard, Feedback feedback, Work work) {
            this.switchboard = switchboard;
            this.feedback = feedback;
            this.work = work;
        }

        boolean busy() {
            return !started.values().stream().allMatch(CompletableFuture::isDone);
        }

        void start(String id) {
            if (started.size() < MAX_DEVICES) {
                started.computeIfAbsent(
                        id,
                        unused -> CompletableFuture.supplyAsync(
                                () -> attempt(id), task -> new Thread(task, "ictus-" + id).start()));
            } else if (!started.containsKey(id)) {
                warn("a group holds at most " + MAX_DEVICES + " devices; give the rest a command of their own.");
                started.put(id, CompletableFuture.completedFuture(false));
            }
        }

        @Override
        public void warn(String sentence) {
            if (said.add(sentence)) {
                feedback.warn(sentence);
            }
        }

        @Override
        public Task start(String name, long totalWork) {
            return SILENT.start(name, totalWork);
        }

        private boolean attempt(String id) {
            try (Remote remote = new Remote(switchboard, id, this)) {
                work.run(remote);
                return true;
            } catch (Refusal refusal) {
                String sentence = String.valueOf(refusal.getMessage());
                warn(sentence.contains(id) ? sentence : id + ": " + sentence);
            } catch (RuntimeException e) {
                warn(id + ": internal error (" + e + "); please report it.");
            }
            return false;
        }
    }
}
