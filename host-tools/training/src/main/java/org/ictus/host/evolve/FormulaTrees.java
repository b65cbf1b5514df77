package org.ictus.host.evolve;

import io.jenetics.Chromosome;
import io.jenetics.ext.util.TreeNode;
import io.jenetics.prog.ProgramChromosome;
import io.jenetics.prog.ProgramGene;
import io.jenetics.prog.op.Op;
import io.jenetics.util.ISeq;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;

/** Formulas as Jenetics' trees. Jenetics only breeds them; the core's interpreter is what runs them. */
final class FormulaTrees {
    /** In edges from the root. */
    static final int MAX_DEPTH = 10;

    /** Koza's ramp. */
    private static final int LEAST_FIRST_DEPTH = 2;

    private static final int MOST_FIRST_DEPTH = 6;

    private static final ISeq<Op<Instruction>> ALL =
            Stream.of(Instruction.values()).map(FormulaTrees::op).collect(ISeq.toISeq());
    private static final ISeq<Op<Instruction>> FUNCTIONS =
            ALL.stream().filter(op -> !op.isTerminal()).collect(ISeq.toISeq());
    private static final ISeq<Op<Instruction>> TERMINALS =
            ALL.stream().filter(Op::isTerminal).collect(ISeq.toISeq());

    private FormulaTrees() {}

    /** Ramped half-and-half: a depth from the ramp, and a tree that is either full to it or may stop short. */
    static ProgramChromosome<Instruction> random(Random random) {
        TreeNode<Op<Instruction>> tree;
        do {
            int depth = LEAST_FIRST_DEPTH + random.nextInt(MOST_FIRST_DEPTH - LEAST_FIRST_DEPTH + 1);
            tree = grow(FUNCTIONS, random.nextBoolean() ? FUNCTIONS : ALL, depth, random);
        } while (tree.size() > Formula.MAX_INSTRUCTIONS);
        return ProgramChromosome.of(tree, FormulaTrees::fits, FUNCTIONS, TERMINALS);
    }

    static List<Instruction> program(Chromosome<ProgramGene<Instruction>> tree) {
        return tree.gene()
                .postorderStream()
                .map(node -> Instruction.valueOf(node.value().name()))
                .toList();
    }

    private static boolean fits(ProgramChromosome<Instruction> tree) {
        return tree.length() <= Formula.MAX_INSTRUCTIONS && tree.root().depth() <= MAX_DEPTH;
    }

    private static TreeNode<Op<Instruction>> grow(
            ISeq<Op<Instruction>> here, ISeq<Op<Instruction>> below, int depth, Random random) {
        ISeq<Op<Instruction>> choices = depth == 0 ? TERMINALS : here;
        TreeNode<Op<Instruction>> node = TreeNode.of(choices.get(random.nextInt(choices.size())));
        for (int child = 0; child < node.value().arity(); child++) {
            node.attach(grow(below, below, depth - 1, random));
        }
        return node;
    }

    private static Op<Instruction> op(Instruction instruction) {
        return Op.of(instruction.name(), instruction.arity(), arguments -> instruction);
    }
}
