package org.ictus.device.loop;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.safety.Clearance;
import org.ictus.core.safety.Limits;
import org.ictus.device.file.ImageFile;
import org.ictus.device.profile.Profile;
import org.ictus.device.therapy.TherapyFile;

/**
 * What a device runs: an image, and a therapy that has been cleared for its rig.
 *
 * @param pipeline the image's, but for the sites of {@link #watching}
 */
public record Program(ImageFile image, PipelineSpec pipeline, TherapyFile therapy, Clearance clearance) {
    /** Refuses an image or a therapy that does not fit {@code profile}. */
    public static Program of(ImageFile image, TherapyFile therapy, Profile profile) {
        profile.requireFits(image.image().pipeline().signal());
        Refusal.unless(
                !therapy.therapy().timing().treat().warnings()
                        || image.image().pipeline().prediction().isPresent(),
                therapy.origin()
                        + ": treats warnings, but the image has no predictor; train one, or set treat = \"alarms\".");
        return new Program(image, image.image().pipeline(), therapy, therapy.clearFor(profile.limits()));
    }

    public static Program monitoring(ImageFile image) {
        return new Program(
                image,
                image.image().pipeline(),
                TherapyFile.MONITOR,
                TherapyFile.MONITOR.clearFor(Limits.NO_STIMULATOR));
    }

    public Optional<Entrainment> entrainment() {
        return pipeline.prediction()
                .flatMap(prediction -> prediction.predictor().entrainment());
    }

    /** The same, with a predictor that begins with other sites. The fingerprint stays. */
    public Program watching(String sites) {
        Entrainment moved = entrainment()
                .orElseThrow(() -> new Refusal("only an entrainment predictor has sites; leave them out."))
                .watching(sites);
        PredictionSpec own = pipeline.prediction().orElseThrow();
        return new Program(
                image,
                pipeline.with(new PredictionSpec(own.frontEnd(), own.predictor().with(moved))),
                therapy,
                clearance);
    }

    /** Equal for two programs exactly when image and therapy are the same. */
    public String fingerprint() {
        return fingerprint(image.sha256(), therapy.text());
    }

    public static String fingerprint(String imageSha256, String therapyText) {
        byte[] both = (imageSha256 + therapyText).getBytes(StandardCharsets.UTF_8);
        return ImageFile.sha256(both).substring(0, 16);
    }
}
