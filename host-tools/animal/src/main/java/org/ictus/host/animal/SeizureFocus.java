package org.ictus.host.animal;

import java.util.Arrays;

/** The epileptic tissue as each electrode sees it: one neural mass, which other sites follow late and weaker. */
final class SeizureFocus {
    private static final int TICKS_PER_SECOND = TickResampler.TICKS_PER_SECOND;
    private static final double INPUT_HZ = 90;
    private static final double INPUT_NOISE_HZ = 30;
    /** Seizures come out as regular as a clock without more noise than the resting mass gets. */
    private static final double ICTAL_INPUT_NOISE_HZ = 130;

    private static final double VOLLEY_HZ = 250;
    private static final double WANDER_DEPTH = 0.1;
    private static final double RECRUITMENT_FOLLOW_PER_TICK = 0.03;

    private final SeizureCourse course;
    private final InterictalSpikes spikes;
    private final RandomStream random;
    private final WendlingMass mass;
    private final SecondOrderFilter coupling = SecondOrderFilter.highPass(1.5, 0.5, TICKS_PER_SECOND);
    private final SecondOrderFilter wander;
    private final RandomStream wanderRandom;
    private final TickResampler resampler;
    private final Site[] sites;
    private final int channel;
    private final double microvoltsPerMillivolt;
    private double recruitment;

    /** The share of the focus that a channel sees before and after a seizure has spread to it, and how late. */
    private record Site(double atRest, double invaded, double delaySeconds, int lagTicks) {}

    SeizureFocus(AnimalSettings settings, SleepCycle sleep, SeizureCourse course, int rateHz) {
        this.course = course;
        spikes = new InterictalSpikes(settings, sleep);
        random = RandomStream.ofDay(settings, "focus");
        wanderRandom = RandomStream.ofDay(settings, "wander");
        wander = SecondOrderFilter.rhythm(0.8, 1, rateHz);
        resampler = new TickResampler(rateHz);
        RandomStream traits = RandomStream.ofSubject(settings, "focus");
        // The published time constants fit human EEG. A rodent's discharges are faster, so its clock runs faster.
        mass = new WendlingMass(traits.between(1.5, 1.9) / TICKS_PER_SECOND);
        microvoltsPerMillivolt = -traits.between(40, 50);
        channel = traits.below(settings.channels());
        sites = new Site[settings.channels()];
        Arrays.setAll(
                sites,
                other -> new Site(
                        traits.between(0.1, 0.35),
                        traits.between(0.5, 0.9),
                        traits.between(1, 7),
                        4 + traits.below(TickResampler.MAX_LAG_TICKS - 4)));
        sites[channel] = new Site(1, 1, 0, 0);
        // Starting from all zeros would open every recording with a spike.
        for (int tick = 0; tick < 2 * TICKS_PER_SECOND; tick++) {
            coupling.next(mass.step(course.slowInhibitionMillivolts(), INPUT_HZ));
        }
    }

    int channel() {
        return channel;
    }

    void advanceTo(double seconds) {
        boolean interictal = !course.underWay();
        boolean volley = (spikes.volley(seconds) && interictal) || course.popping(InterictalSpikes.VOLLEY_SECONDS);
        double inputHz = INPUT_HZ + (volley ? VOLLEY_HZ : 0);
        double noiseHz = INPUT_NOISE_HZ;
        double inhibition = course.slowInhibitionMillivolts();
        double wanted = course.recruitment() * (interictal ? spikes.size() : 1);
        if (course.seizing()) {
            noiseHz = ICTAL_INPUT_NOISE_HZ;
            wanted *= 1 + WANDER_DEPTH * wander.next(wanderRandom.normal());
        }
        resampler.advanceTo(seconds);
        while (resampler.needsTick()) {
            double millivolts = coupling.next(mass.step(inhibition, inputHz + noiseHz * random.normal()));
            recruitment += RECRUITMENT_FOLLOW_PER_TICK * (wanted - recruitment);
            resampler.add(microvoltsPerMillivolt * recruitment * millivolts);
        }
    }

    double microvolts(int at) {
        Site site = sites[at];
        return Waveforms.blend(site.atRest, site.invaded, course.spread(site.delaySeconds))
                * resampler.value(site.lagTicks);
    }
}
