package org.ictus.host.hybrid;

import io.jenetics.BitChromosome;
import io.jenetics.BitGene;
import io.jenetics.Genotype;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.RouletteWheelSelector;
import io.jenetics.SinglePointCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.util.Factory;
import io.jenetics.util.RandomRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.WindowStatistic;

/**
 * The genetic algorithm of D'Alessandro et al. 2003, for one family. A chromosome is a string of bits in up to four
 * genes: the channel, the wavelet packet, and the second- and third-level statistics. The population is three times its
 * length, and there are as many generations. One seed gives one result on any machine.
 */
final class GeneticSearch {
    private static final int INDIVIDUALS_PER_BIT = 3;
    private static final double CROSSOVER_CHANCE = 0.7;
    private static final double MUTATION_CHANCE = 0.1;
    private static final WindowStatistic[] STATISTICS = WindowStatistic.values();

    private final Family family;
    private final int firstMeasure;

    /** How many choices each gene has. One with a single choice takes no bits. */
    private final int[] choices;

    /** The fittest of any generation. */
    record Survivor(Derived feature, double fitness) {}

    GeneticSearch(Family family, int channels) {
        this.family = family;
        this.firstMeasure = family.firstMeasure();
        this.choices = new int[] {channels, family.variants(), STATISTICS.length, STATISTICS.length};
    }

    /** Asks for the fitness of no candidate twice. */
    Survivor run(ToDoubleFunction<Derived> fitness, long seed) {
        Map<Derived, Double> remembered = new HashMap<>();
        Function<Genotype<BitGene>, Double> recalled =
                genes -> remembered.computeIfAbsent(decode(genes), fitness::applyAsDouble);
        Factory<Genotype<BitGene>> chromosomes = () -> Genotype.of(IntStream.of(choices)
                .filter(count -> count > 1)
                .mapToObj(count -> BitChromosome.of(bits(count), 0.5))
                .toList());
        int population = INDIVIDUALS_PER_BIT
                * IntStream.of(choices).map(GeneticSearch::bits).sum();
        Engine<BitGene, Double> engine = Engine.builder(recalled, chromosomes)
                .populationSize(population)
                .selector(new RouletteWheelSelector<>())
                .offspringFraction(1)
                // Each gene is a chromosome to Jenetics, which cuts only one, so no crossover runs across genes.
                .alterers(new SinglePointCrossover<>(CROSSOVER_CHANCE), new BitFlip())
                .maximalPhenotypeAge(Long.MAX_VALUE)
                // Everything that draws a random number stays on this thread, in one order.
                .executor(Runnable::run)
                .build();
        Phenotype<BitGene, Double> best = RandomRegistry.with(
                new Random(seed),
                unused -> engine.stream().limit(population).collect(EvolutionResult.toBestPhenotype()));
        return new Survivor(decode(best.genotype()), best.fitness());
    }

    /** A code beyond a gene's choices wraps round. */
    private Derived decode(Genotype<BitGene> genes) {
        int[] chosen = new int[choices.length];
        for (int gene = 0, next = 0; gene < choices.length; gene++) {
            if (choices[gene] > 1) {
                for (BitGene bit : genes.get(next++)) {
                    chosen[gene] = 2 * chosen[gene] + (bit.bit() ? 1 : 0);
                }
                chosen[gene] %= choices[gene];
            }
        }
        return new Derived(family, firstMeasure + chosen[1], chosen[0], STATISTICS[chosen[2]], STATISTICS[chosen[3]]);
    }

    private static int bits(int choices) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(choices - 1);
    }

    /** Jenetics would draw the bit afresh, which changes it only half as often. */
    private static final class BitFlip extends Mutator<BitGene, Double> {
        BitFlip() {
            super(MUTATION_CHANCE);
        }

        @Override
        protected BitGene mutate(BitGene gene, Random random) {
            return BitGene.of(!gene.bit());
        }
    }
}
