package org.ictus.device.main;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.ictus.device.file.ImageFile;

/**
 * Knows whose cage it is and whose each image is, from what people did. An image that
 * names nobody belongs to the animal that was in the cage, or was last, when it was flashed.
 */
final class SubjectObserver {
    private final Map<String, String> owners = new HashMap<>();

    /** Assignments that got no answer, any of which a restart may find. */
    private final Set<String> unanswered = new HashSet<>();

    private String subject = "";
    private String lastAnimal = "";
    private String lastOption = "";

    String subject() {
        return subject;
    }

    ImageFile flashing(ImageFile file) {
        String named = file.image().subject();
        owners.put(file.sha256(), named.isEmpty() ? lastAnimal : named);
        return file;
    }

    void asked(String next) {
        unanswered.add(next);
    }

    void assigned(String next) {
        unanswered.clear();
        subject = next;
        if (!next.isEmpty()) {
            lastAnimal = next;
            owners.replaceAll((image, owner) -> owner.isEmpty() ? next : owner);
        }
    }

    void restarted(String option, String claimed) {
        boolean newOption = !option.isEmpty() && !option.equals(lastOption);
        Observer.require(
                newOption ? claimed.equals(option) : claimed.equals(subject) || unanswered.contains(claimed),
                "it restarted with the wrong subject");
        lastOption = option.isEmpty() ? lastOption : option;
        assigned(claimed);
    }

    boolean isAnothers(String image) {
        return !subject.isEmpty() && !owners.get(image).equals(subject);
    }
}
