package org.ictus.core.image;

import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.pipeline.PipelineSpec;

/**
 * One subject's parameters: data, never code. {@link ImageFormat} turns it into a {@code .ictus} file and back.
 *
 * @param therapy the text of a therapy file, or empty for none
 * @param edits what was changed by hand since training, oldest first
 */
public record Image(
        PipelineSpec pipeline, Provenance provenance, String therapy, List<Edit> edits, Optional<Identity> identity) {
    private static final int MAX_EDITS = 1000;

    /** One change, in words, and the SHA-256 of the image that it was made to. */
    public record Edit(String parentSha256, String change, boolean affectsDetection) {
        /** Starts the words of a change after which scores may not be in the unit that training gave them. */
        public static final String RULES_CHANGED = "rules changed";
    }

    public Image {
        edits = List.copyOf(edits);
        Refusal.unlessWithin("the number of edits", edits.size(), 0, MAX_EDITS);
    }

    /** With none of the optional sections. To change an image, use its {@code with} methods, which keep them. */
    public Image(PipelineSpec pipeline, Provenance provenance, String therapy, List<Edit> edits) {
        this(pipeline, provenance, therapy, edits, Optional.empty());
    }

    /** As it comes from training. */
    public Image(PipelineSpec pipeline, Provenance provenance) {
        this(pipeline, provenance, "", List.of());
    }

    /** The subject's code, or empty for an image that names none. */
    public String subject() {
        return identity.map(Identity::subject).orElse("");
    }

    public Image withIdentity(Optional<Identity> next) {
        return new Image(pipeline, provenance, therapy, edits, next);
    }

    /** The subject's next version, with these parts changed. */
    public Image withChanges(PipelineSpec nextPipeline, String nextTherapy, List<Edit> allEdits) {
        return new Image(nextPipeline, provenance, nextTherapy, allEdits, identity.map(Identity::nextVersion));
    }
}
