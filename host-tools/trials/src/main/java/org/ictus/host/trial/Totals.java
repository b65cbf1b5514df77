package org.ictus.host.trial;

import java.util.Collection;
import org.ictus.core.therapy.LinePattern;
import org.ictus.core.therapy.Stimulus;
import org.ictus.device.loop.Prompt;
import org.ictus.host.event.JournalTrain;

/** What happened in some span of time: a day, an hour of the day, or the whole trial. */
final class Totals {
    static final double SECONDS_PER_DAY = 86_400;

    double observedSeconds;
    int seizures;

    /** Real ones, test trains among them. */
    int trains;

    int shamTrains;
    int cutTrains;
    int cutShamTrains;
    /** Repeats that were refused, and so after their arm was known. */
    int refusedRepeats;

    int refusedShamRepeats;

    /** The real ones that a warning asked for. */
    int warningTrains;

    /** As the tissue got them, however many each pulse on the lines stood for. */
    long pulses;

    /** Of one phase, at the current that the therapy file states. */
    double microcoulombs;

    double millijoules;

    static Totals sum(Collection<Totals> parts) {
        Totals sum = new Totals();
        for (Totals part : parts) {
            sum.observedSeconds += part.observedSeconds;
            sum.seizures += part.seizures;
            sum.trains += part.trains;
            sum.shamTrains += part.shamTrains;
            sum.cutTrains += part.cutTrains;
            sum.cutShamTrains += part.cutShamTrains;
            sum.refusedRepeats += part.refusedRepeats;
            sum.refusedShamRepeats += part.refusedShamRepeats;
            sum.warningTrains += part.warningTrains;
            sum.pulses += part.pulses;
            sum.microcoulombs += part.microcoulombs;
            sum.millijoules += part.millijoules;
        }
        return sum;
    }

    /** NaN where nothing was observed. */
    double seizuresPerDay() {
        return observedSeconds > 0 ? seizures * SECONDS_PER_DAY / observedSeconds : Double.NaN;
    }

    void add(JournalTrain train, LinePattern pattern) {
        int cut = train.cutShort() ? 1 : 0;
        if (train.sham()) {
            shamTrains++;
            cutShamTrains += cut;
            refusedShamRepeats += train.refusedRepeats();
            return;
        }
        trains++;
        cutTrains += cut;
        refusedRepeats += train.refusedRepeats();
        warningTrains += train.plan().askedBy(Prompt.WARNING) ? 1 : 0;
        Stimulus stimulus = pattern.stimulus();
        long tissuePulses = (long) train.linePulses() * pattern.tissuePulses();
        double picoUnits = (double) tissuePulses * stimulus.amplitudeMicro() * stimulus.widthMicros();
        pulses += tissuePulses;
        if (stimulus.medium() == Stimulus.Medium.CURRENT) {
            microcoulombs += picoUnits / 1e6;
        } else {
            millijoules += picoUnits / 1e9;
        }
    }
}
