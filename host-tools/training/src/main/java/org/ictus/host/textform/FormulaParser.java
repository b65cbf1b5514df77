package org.ictus.host.textform;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;
import org.ictus.device.file.Words;

/** The reverse of {@link Formula#text}, with the usual precedence where brackets are left out. */
final class FormulaParser {
    static final int MAX_CHARS = 2000;

    private static final int MAX_DEPTH = 2 * Formula.MAX_INSTRUCTIONS;
    private static final Pattern SAMPLE = Pattern.compile("x\\[n(?:-(\\d{1,6}))?]");
    private static final Map<String, Instruction> FUNCTIONS = Map.of(
            "cos(", Instruction.COS,
            "sin(", Instruction.SIN,
            "log2(", Instruction.LOG2,
            "log10(", Instruction.LOG10,
            "ln(", Instruction.LN,
            "sqrt(", Instruction.ROOT,
            "abs(", Instruction.ABS);

    private final String text;
    private final int delaySamples;
    private final List<Instruction> program = new ArrayList<>();
    private int at;

    private FormulaParser(String text, int delaySamples) {
        this.text = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        this.delaySamples = delaySamples;
    }

    static Formula parse(String text, int delaySamples) {
        FormulaParser parser = new FormulaParser(text, delaySamples);
        parser.sum(0);
        parser.require(parser.at == parser.text.length(), "+, -, * or /");
        return new Formula(delaySamples, parser.program);
    }

    private void sum(int depth) {
        Refusal.unless(depth < MAX_DEPTH, "its brackets are nested too deeply.");
        product(depth);
        for (boolean add = take("+"); add || take("-"); add = take("+")) {
            product(depth);
            program.add(add ? Instruction.ADD : Instruction.SUBTRACT);
        }
    }

    private void product(int depth) {
        factor(depth);
        for (boolean times = take("*"); times || take("/"); times = take("*")) {
            factor(depth);
            program.add(times ? Instruction.MULTIPLY : Instruction.DIVIDE);
        }
    }

    private void factor(int depth) {
        Matcher sample = SAMPLE.matcher(text).region(at, text.length());
        if (sample.lookingAt()) {
            int back = sample.group(1) == null ? 0 : Integer.parseInt(sample.group(1));
            Refusal.unless(
                    back % delaySamples == 0 && back / delaySamples < Formula.EMBEDDING_DIMENSION,
                    sample.group() + " must lie 0 to 5 times delay_samples back, and that is " + delaySamples + ".");
            program.add(Instruction.byCode(back / delaySamples));
            at = sample.end();
        } else {
            String opening = FUNCTIONS.keySet().stream()
                    .filter(name -> text.startsWith(name, at))
                    .findFirst()
                    .orElse("(");
            require(take(opening), "a sample such as x[n-2], a bracket, or abs, sqrt, sin, cos, ln, log2 or log10");
            sum(depth + 1);
            require(take(")"), "a closing bracket");
            Optional.ofNullable(FUNCTIONS.get(opening)).ifPresent(program::add);
        }
        while (take("^2")) {
            program.add(Instruction.SQUARE);
        }
    }

    private boolean take(String word) {
        boolean found = text.startsWith(word, at);
        at += found ? word.length() : 0;
        return found;
    }

    private void require(boolean found, String expected) {
        if (!found) {
            String rest = Words.printable(text.substring(at, Math.min(text.length(), at + 12)));
            throw new Refusal("it needs " + expected + (rest.isEmpty() ? " at its end." : " at '" + rest + "'."));
        }
    }
}
