package org.ictus.host.evolve;

import io.jenetics.Genotype;
import io.jenetics.RouletteWheelSelector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.Evaluator;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.engine.RetryConstraint;
import io.jenetics.ext.SingleNodeCrossover;
import io.jenetics.prog.ProgramGene;
import io.jenetics.util.Factory;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;

/**
 * Genetic programming with the settings of Firpi et al. 2005: selection in proportion to fitness, nine in ten bred by
 * crossover between homologous trees and the rest copied, and no mutation. One seed gives one result on any machine.
 */
public record Evolution(int delaySamples, int population, int generations) {
    public static final int TREES = 2;

    private static final double CROSSOVER_SHARE = 0.9;

    /** Fitness is 1 / (risk + this). Koza's 1 would leave risks of 0.01 and 0.1 almost equally fit. */
    private static final double RISK_OFFSET = 0.01;

    /** Far less than one window's error, so it only makes the shorter of two equal formulas win. */
    private static final double RISK_PER_INSTRUCTION = 1e-6;

    /** The formulas of least {@code risk} in any generation. {@code risk} is called from several threads. */
    public List<Formula> run(ToDoubleFunction<List<Formula>> risk, long seed) {
        Random random = new Random(seed);
        Factory<Genotype<ProgramGene<Instruction>>> forests = () -> Genotype.of(
                Stream.generate(() -> FormulaTrees.random(random)).limit(TREES).toList());
        Evaluator<ProgramGene<Instruction>, Double> evaluator = individuals -> individuals.asList().parallelStream()
                .map(one -> one.isEvaluated() ? one : one.withFitness(fitness(one.genotype(), risk)))
                .collect(ISeq.toISeq());
        Engine<ProgramGene<Instruction>, Double> engine = new Engine.Builder<>(evaluator, forests)
                .populationSize(population)
                .selector(new RouletteWheelSelector<>())
                .offspringFraction(CROSSOVER_SHARE)
                .alterers(new SingleNodeCrossover<>(1))
                // A tree that crossover made too large gives its place to a fresh individual.
                .constraint(RetryConstraint.of(forests))
                .maximalPhenotypeAge(Long.MAX_VALUE)
                // Everything that draws a random number stays on this thread, in one order.
                .executor(Runnable::run)
                .build();
        return formulas(RandomRegistry.with(
                random, unused -> engine.stream().limit(generations).collect(EvolutionResult.toBestGenotype())));
    }

    private double fitness(Genotype<ProgramGene<Instruction>> forest, ToDoubleFunction<List<Formula>> risk) {
        return 1 / (RISK_OFFSET + risk.applyAsDouble(formulas(forest)) + RISK_PER_INSTRUCTION * forest.geneCount());
    }

    private List<Formula> formulas(Genotype<ProgramGene<Instruction>> forest) {
        return forest.stream()
                .map(tree -> new Formula(delaySamples, FormulaTrees.program(tree)))
                .toList();
    }
}
