package org.ictus.host.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Parameter;
import org.ictus.host.predict.PredictionMethod;
import picocli.CommandLine.Option;

/** {@code --set}, which reaches any parameter of any feature. */
final class SettingsOption {
    private static final Pattern SETTING = Pattern.compile("([a-z-]+)=(\\d{1,9})");

    @Option(
            names = "--set",
            split = ",",
            paramLabel = "NAME=N",
            description = "A parameter, such as amplitude-uv=300. See docs/methods.md and docs/prediction.md.")
    private List<String> settings = new ArrayList<>();

    /** By name. Each must belong to a feature or predictor that {@code ids} name, and suit all that have it. */
    Map<String, Integer> checked(Subcommand command, List<String> ids) {
        Stream<Parameter> ofFeatures = Stream.of(Feature.values())
                .filter(feature -> ids.contains(feature.id()))
                .flatMap(feature -> feature.parameters().stream());
        Stream<Parameter> ofPredictors = ids.stream()
                .flatMap(id -> PredictionMethod.byId(id).stream())
                .flatMap(method -> method.parameters().stream());
        List<Parameter> offered = Stream.concat(ofFeatures, ofPredictors).toList();
        Map<String, Integer> values = new HashMap<>();
        for (String setting : settings) {
            Matcher parts = SETTING.matcher(setting.strip());
            if (!parts.matches()) {
                throw command.wrongUsage("--set takes a name and a whole number, such as amplitude-uv=300.");
            }
            String name = parts.group(1);
            int value = Integer.parseInt(parts.group(2));
            List<Parameter> named =
                    offered.stream().filter(p -> p.name().equals(name)).toList();
            if (named.isEmpty()) {
                String names = offered.stream().map(Parameter::name).distinct().collect(Collectors.joining(", "));
                throw command.wrongUsage("there is no parameter '" + name + "' in " + String.join(", ", ids) + "; "
                        + (names.isEmpty() ? "leave --set out" : "choose from " + names) + ".");
            }
            named.forEach(parameter -> command.within(name, value, parameter.min(), parameter.max()));
            values.put(name, value);
        }
        return values;
    }
}
