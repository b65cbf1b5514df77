package org.ictus.host.train;

import java.util.List;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.pipeline.PipelineSpec;

/**
 * A fitted detector.
 *
 * @param traces every recording, through the front end that this detector needs
 * @param expectedFalsePerHour what its calibration foresees; 0 if it had none
 */
record CandidateDetector(List<FeatureTrace> traces, DetectorSpec detector, double expectedFalsePerHour) {
    PipelineSpec pipeline() {
        return new PipelineSpec(traces.get(0).units().spec(), detector);
    }
}
