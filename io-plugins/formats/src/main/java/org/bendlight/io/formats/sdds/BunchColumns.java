package org.bendlight.io.formats.sdds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.formats.bunch.LabView;
import org.bendlight.io.text.FileUnits;
import org.bendlight.io.text.TextFile;

/**
 * The columns of a bunch as elegant has them: x, xp, y, yp, t and p = βγ, at one position.
 *
 * @param items those six, then the particles' weights if the file has any, and then the labels of their kind
 */
record BunchColumns(SddsHeader header, List<SddsHeader.Item> items) {
    private static final String BETA_GAMMA = "m$be$nc";
    private static final List<String> NAMES = List.of("x", "xp", "y", "yp", "t", "p");
    private static final List<String> UNITS = List.of("m", "", "m", "", "s", BETA_GAMMA);

    /** Columns that only name a particle, repeat its coordinates, or hold its spin. */
    private static final String HARMLESS = "(?i)particleID|dt|delta|s|sp[xyz]";

    private static final String WEIGHT = "(?i)w|weight(s|ing)?|(macro_?)?(q|charge)|q_?macro|n_?macro";

    /** Columns that tell a particle's species, or whether it is still in flight. */
    private static final String LABEL =
            "(?i)species|m|mass|p?type|pdg_?(id|code)?|(particle_?)?status|state|alive|lost";

    /** Empty if the table is no bunch. */
    static Optional<BunchColumns> of(SddsHeader header) {
        List<SddsHeader.Item> items = new ArrayList<>();
        NAMES.forEach(name -> header.numericColumn(name).ifPresent(items::add));
        if (items.size() < NAMES.size()) {
            return Optional.empty();
        }
        Stream.concat(
                        Stream.of("weight", "charge", "q").flatMap(name -> header.numericColumn(name).stream()),
                        header.columns.stream()
                                .filter(column ->
                                        !column.isText() && column.name().matches(WEIGHT)))
                .findFirst()
                .ifPresent(items::add);
        header.columns.stream().filter(column -> column.name().matches(LABEL)).forEach(items::add);
        return Optional.of(new BunchColumns(header, items));
    }

    /** The columns to write, with the index of the particle in each row. */
    static List<SddsFile.Field> fields(Particles particles, IntUnaryOperator rows) {
        LabView lab = new LabView(particles, true);
        double rest = particles.species().restEnergy();
        List<IntToDoubleFunction> values = List.of(
                lab::x,
                i -> lab.px(i) / lab.pz(i),
                lab::y,
                i -> lab.py(i) / lab.pz(i),
                lab::along,
                i -> particles.species().beta(lab.energy(i)) * lab.energy(i) / rest);
        return IntStream.range(0, values.size())
                .mapToObj(c -> new SddsFile.Field(
                        NAMES.get(c),
                        NAMES.get(c),
                        UNITS.get(c),
                        row -> values.get(c).applyAsDouble(rows.applyAsInt(row))))
                .toList();
    }

    /** Converts a page of {@link #items} in place. */
    LabParticles particles(SddsReader.Page page, Species species, BunchRemarks remarks) {
        List<double[]> columns = page.columns();
        for (int c = 0; c < NAMES.size(); c++) {
            double size = UNITS.get(c).equals(BETA_GAMMA)
                    ? momentumSize(items.get(c), species)
                    : size(items.get(c), UNITS.get(c).isEmpty() ? "rad" : UNITS.get(c));
            double[] values = columns.get(c);
            Arrays.setAll(values, i -> size * values[i]);
        }
        LabParticles lab = LabParticles.of(species, true, columns, weights(page, remarks), page.ranks());
        for (int i = 0; i < lab.count(); i++) {
            lab.pz()[i] /= Math.sqrt(1 + lab.px()[i] * lab.px()[i] + lab.py()[i] * lab.py()[i]);
            lab.px()[i] *= lab.pz()[i];
            lab.py()[i] *= lab.pz()[i];
        }
        header.parameter("pCentral")
                .ifPresent(item ->
                        remarks.compareReference("pCentral", value(page, item) * momentumSize(item, species), lab));
        for (int c = NAMES.size(); c < items.size() && page.rows() > 0; c++) {
            if (items.get(c).name().matches(LABEL) && !areEqual(columns.get(c), page.ranks())) {
                remarks.mixed(items.get(c).name());
            }
        }
        noteAssumptions(remarks);
        return lab;
    }

    private void noteAssumptions(BunchRemarks remarks) {
        List<String> bare = IntStream.range(0, NAMES.size())
                .filter(c -> items.get(c).units().isBlank() && !UNITS.get(c).isEmpty())
                .mapToObj(NAMES::get)
                .toList();
        if (!bare.isEmpty()) {
            remarks.notice("The file gives no unit for " + String.join(", ", bare)
                    + ". Metres, seconds and beta*gamma are assumed, as elegant has them.");
        }
        remarks.leftOut(
                "columns",
                header.columns.stream()
                        .filter(column ->
                                !items.contains(column) && !column.name().matches(HARMLESS))
                        .map(SddsHeader.Item::name));
    }

    /** A column in coulombs holds the charges themselves. Any other shares out the parameter Charge. */
    private double[] weights(SddsReader.Page page, BunchRemarks remarks) {
        double total = header.parameter("Charge")
                .map(item -> Math.abs(value(page, item)) * size(item, "C"))
                .filter(charge -> charge > 0)
                .orElse(0.0);
        double[] equal = {total / (double) Math.max(1, page.rows())};
        if (items.size() == NAMES.size() || !items.get(NAMES.size()).name().matches(WEIGHT) || page.rows() == 0) {
            return equal;
        }
        SddsHeader.Item item = items.get(NAMES.size());
        double[] weights = page.columns().get(NAMES.size());
        double sum = page.ranks().sum(Arrays.stream(weights).sum())[0];
        if (Arrays.stream(weights).anyMatch(weight -> !(weight * sum >= 0))) {
            throw BadInputException.inFile(
                    "The column " + item.name() + " changes its sign, or has a value that is no number.",
                    "Use one kind of particle.");
        }
        OptionalDouble coulombs = FileUnits.size(item.units(), "C");
        if (sum == 0 || (coulombs.isEmpty() && areEqual(weights, page.ranks()))) {
            return equal;
        }

        double charge = coulombs.isPresent() ? coulombs.getAsDouble() * Math.abs(sum) : total;
        if (charge == 0) {
            remarks.weightsHaveNoUnit();
        }
        Arrays.setAll(weights, i -> (charge == 0 ? 1 : charge) * (weights[i] / sum));
        remarks.notice("The particles take their charges from the column " + item.name() + ".");
        if (BunchRemarks.misses(charge, total)) {
            remarks.chargeMismatch(charge, "parameter Charge", total);
        }
        return weights;
    }

    private static boolean areEqual(double[] values, Ranks ranks) {
        double first = ranks.broadcast(0, new double[] {values[0]})[0];
        return !ranks.any(Arrays.stream(values).anyMatch(value -> value != first));
    }

    private static double value(SddsReader.Page page, SddsHeader.Item parameter) {
        return page.parameters().getOrDefault(parameter.name().toLowerCase(Locale.ROOT), Double.NaN);
    }

    /** One unit of a momentum, in eV/c. */
    private static double momentumSize(SddsHeader.Item item, Species species) {
        String letters = item.units().replaceAll("\\$[a-z]|[\\s*_#.{}]", "");
        return letters.matches("(?i)1?|m[e0]?c|betagamma|gammabeta|bg") ? species.restEnergy() : size(item, "eV/c");
    }

    private static double size(SddsHeader.Item item, String base) {
        return item.units().isBlank() || (base.equals("rad") && item.units().equals("1"))
                ? 1
                : FileUnits.size(item.units(), base)
                        .orElseThrow(() -> BadInputException.inFile(
                                "The unit of " + item.name() + " is " + TextFile.quote(item.units()) + ".",
                                "Convert it to " + (base.equals("eV/c") ? BETA_GAMMA + " or " : "") + base + "."));
    }
}
