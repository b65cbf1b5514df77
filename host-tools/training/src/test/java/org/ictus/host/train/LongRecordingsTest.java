package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.host.design.SignalDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keeps the time and the memory of training in proportion to the hours. */
class LongRecordingsTest {
    @ParameterizedTest
    @CsvSource({"16,4,32,16", "40,6,32,32", "40,6.1,32,5", "86,168,32,5", "3,168,32,3", "0,168,32,4", "86,168,3,3"})
    void longRecordingsShareFiveFolds(int seizures, double hours, int mostFolds, int folds) {
        assertThat(DetectorFolds.count(seizures, hours, mostFolds)).isEqualTo(folds);
    }

    @Test
    void aWeekOfEightChannelsTakes144BytesAStep() {
        List<String> names =
                IntStream.rangeClosed(1, 8).mapToObj(number -> "EEG" + number).toList();
        SignalSpec signal = SignalDesign.forDetection(
                        Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(names))
                .toSpec();
        FrontEndSpec spec = new FrontEndSpec(
                signal, Method.named(Method.AUTO, Filter.NONE, 200).windows());
        assertThat(FeatureTrace.memoryBytes(spec, 7 * 86_400)).isEqualTo(7 * 86_400 * 4 * 144L);
    }
}
