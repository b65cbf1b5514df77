package org.ictus.host.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.host.score.Marks.events;

import org.ictus.host.label.Events;
import org.junit.jupiter.api.Test;

class TalathiScoreTest {
    @Test
    void anHourAroundASeizureHasTwentyNineBinsAndAQuietHourThirty() {
        TalathiScore ictal =
                TalathiScore.of(events(3600, 1800, 1840), events(3600, 10, 11, 100, 101, 1810, 1830, 3599, 3600));
        TalathiScore quiet = TalathiScore.of(events(3600), events(3600, 119, 119.5, 120, 121));
        TalathiScore both = ictal.plus(quiet);

        assertThat(ictal).isEqualTo(new TalathiScore(1, 1, 29, 2, 10, 40));
        assertThat(quiet).isEqualTo(new TalathiScore(0, 0, 30, 2, 0, 0));
        assertThat(both.specificity()).hasValue(55.0 / 59);
        assertThat(both.optimality()).hasValue((1 + 55.0 / 59) / 2 - 10.0 / 40);
    }

    @Test
    void theHorizonIsAMinuteEitherSideOfTheOnsetAndAnEarlyAlarmRaisesTheIndex() {
        Events reference = events(1200, 300, 330, 900, 930);

        assertThat(TalathiScore.of(reference, events(1200, 240, 241, 960.001, 961)))
                .isEqualTo(new TalathiScore(2, 1, 8, 1, -60, 60));
        assertThat(TalathiScore.of(reference, events(1200, 240, 241, 840, 841)).optimality())
                .hasValue(1 + 60.0 / 30);
    }

    @Test
    void whatCannotBeKnownIsEmpty() {
        TalathiScore allHorizon = TalathiScore.of(events(100, 50, 70), events(100, 55, 60));
        TalathiScore missed = TalathiScore.of(events(600, 50, 70), events(600));

        assertThat(allHorizon.sensitivity()).hasValue(1);
        assertThat(allHorizon.specificity()).isEmpty();
        assertThat(allHorizon.optimality()).isEmpty();
        assertThat(missed.optimality()).isEmpty();
        assertThat(TalathiScore.NONE.sensitivity()).isEmpty();
    }
}
