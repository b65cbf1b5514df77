package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.junit.jupiter.api.Test;

class PreviewMessagesTest {
    private static final Provenance TRAINED =
            new Provenance("rig", "area", 1, 1000, 2, List.of(), new Provenance.Validation(2, 2, 0, 1000, 0));
    private static final Optional<Rule.Threshold> OWN = Optional.of(new Rule.Threshold(827, 5));

    @Test
    void theUnitOfAScoreFollowsFromHowTheRulesWereMade() {
        assertThat(unit(TRAINED, 9000, Optional.empty(), "threshold 3 to 4")).isEqualTo("spreads");
        assertThat(unit(TRAINED, 9000, Optional.empty(), Image.Edit.RULES_CHANGED + " as text"))
                .isEqualTo("a.u.");
        assertThat(unit(TRAINED, 4096, OWN, Image.Edit.RULES_CHANGED + " as text"))
                .isEqualTo("octaves");
        assertThat(unit(Provenance.handWritten("rig"), -4096, OWN, "therapy")).isEqualTo("octaves");
        assertThat(unit(Provenance.handWritten("rig"), 9000, OWN, "therapy")).isEqualTo("a.u.");
        assertThat(unit(Provenance.handWritten("rig"), 9000, Optional.empty(), "therapy"))
                .isEqualTo("a.u.");
    }

    private static String unit(Provenance provenance, int weight, Optional<Rule.Threshold> own, String change) {
        SignalSpec signal = new SignalSpec(
                new Converter(12, 200, 1_000_000),
                List.of("a"),
                List.of(Derivation.referential(0)),
                List.of(),
                List.of());
        Rule rule = new Rule(List.of(new Rule.Term(new Statistic(0, 0, 1, 9000, 0), weight)), Optional.empty(), own);
        PipelineSpec pipeline = new PipelineSpec(
                new FrontEndSpec(signal, new WindowSpec(50, 4, 4, List.of(new Measure(Feature.AREA, Filter.NONE)))),
                new DetectorSpec(List.of(rule), new DecisionSpec(3000, 2, 2, 1, 3000, 4, 0)));
        return PreviewMessages.scoreUnit(
                new Image(pipeline, provenance, "", List.of(new Image.Edit("0".repeat(64), change, true))));
    }
}
