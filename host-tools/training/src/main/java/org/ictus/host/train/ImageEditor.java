package org.ictus.host.train;

import static org.ictus.device.units.Units.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Evidence;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Words;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.units.Units;

/** Changes an image without retraining, and notes each change in it. */
public final class ImageEditor {
    private final ImageFile original;
    private final List<Image.Edit> edits;
    private DecisionSpec decision;
    private String therapy;

    public ImageEditor(ImageFile original) {
        this.original = original;
        this.edits = new ArrayList<>(original.image().edits());
        this.decision = original.image().pipeline().detector().decision();
        this.therapy = original.image().therapy();
    }

    /** In the units of the score. The release threshold keeps its share of it. */
    public void setThreshold(double score) {
        int threshold = Units.q10(score);
        long release =
                decision.threshold() <= 0 ? threshold : (long) threshold * decision.release() / decision.threshold();
        note(
                "threshold " + rounded(Units.score(decision.threshold())) + " to " + rounded(Units.score(threshold)),
                true);
        decide(threshold, decision.neededSteps(), decision.ofSteps(), (int) release, decision.evidence());
    }

    /** K of N, in place of any evidence. */
    public void setPersistence(int neededSteps, int ofSteps) {
        persist(neededSteps, ofSteps, Optional.empty());
    }

    /** The fewest steps to an alarm, gathered as they are now. */
    public void setPersistence(int neededSteps) {
        persist(neededSteps, neededSteps, decision.evidence());
    }

    public void setTherapy(TherapyFile next) {
        Therapy.Mode before =
                TherapyFile.parse("the image's therapy", therapy).therapy().mode();
        note("therapy, " + Words.of(before) + " to " + Words.of(next.therapy().mode()), false);
        therapy = next.text();
    }

    public ImageFile finish() {
        PipelineSpec pipeline = original.image().pipeline();
        DetectorSpec detector = new DetectorSpec(pipeline.detector().rules(), decision);
        return ImageFile.of(original.image()
                .withChanges(new PipelineSpec(pipeline.frontEnd(), detector, pipeline.prediction()), therapy, edits));
    }

    private void persist(int neededSteps, int ofSteps, Optional<Evidence> evidence) {
        String before = persistence();
        decide(decision.threshold(), neededSteps, ofSteps, decision.release(), evidence);
        note("persistence " + before + " to " + persistence(), true);
    }

    private String persistence() {
        return decision.neededSteps() + (decision.evidence().isPresent() ? "" : "/" + decision.ofSteps());
    }

    private void decide(int threshold, int neededSteps, int ofSteps, int release, Optional<Evidence> evidence) {
        decision = new DecisionSpec(
                threshold,
                neededSteps,
                ofSteps,
                decision.votes(),
                release,
                decision.quietSteps(),
                decision.frozenSteps(),
                evidence);
    }

    private void note(String change, boolean affectsDetection) {
        edits.add(new Image.Edit(original.sha256(), change, affectsDetection));
    }
}
