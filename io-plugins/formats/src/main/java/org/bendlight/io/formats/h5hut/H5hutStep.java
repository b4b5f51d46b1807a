package org.bendlight.io.formats.h5hut;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;
import org.bendlight.io.formats.bunch.BunchRemarks;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.formats.hdf5.Hdf5Input;
import org.bendlight.io.formats.hdf5.ParticleColumns;
import org.bendlight.io.text.FileUnits;
import org.bendlight.io.text.TextFile;

/**
 * The particles of one step: x, y, z, the momenta px, py, pz as βγ, and the charges q. A dump of the bunch has them at one time, and the
 * mass in the attribute MASS. A monitor adds the datasets time and m. The root's attributes, such as xUnit, give the units.
 */
final class H5hutStep {
    /** The datasets that are read, and those that only name a particle, its origin or its energy bin, or give the fields at it. */
    private static final String KNOWN = "p?[xyz]|q|m|mass|time|ptype|turn|bunchNumber|id|porigin|bin|[EB][xyz]|Block";

    private final Group step;
    private final BunchRemarks remarks;

    /** The particles of the step, and which of them this rank keeps. */
    private final int count;

    private final Slabs rows;
    private final Ranks ranks;

    H5hutStep(Group step, BunchRemarks remarks, Ranks readers) {
        this.step = step;
        this.remarks = remarks;
        rows = LabParticles.rows(step.getChildren().get("x") instanceof Dataset x ? x.getSize() : 0, readers);
        ranks = rows.ranks();
        count = rows.all().size();
    }

    /** {@code named} is the species that the case gives. */
    LabParticles particles(Optional<Species> named) {
        if (Hdf5Input.text(step, "OPAL_flavour").filter("opal-cycl"::equals).isPresent()) {
            throw BadInputException.inFile(
                    "This is a dump of OPAL-cycl, whose z is the vertical and not the direction of flight.",
                    "Use a file of OPAL-t.");
        }
        double[] charges = has("q") ? scaled("q", unit("q", "C")) : new double[] {totalCharge() / Math.max(1, count)};
        double[] weights = ParticleColumns.magnitudes(charges, ranks);
        Species species = species(charges, named);
        List<double[]> six = Stream.of("x", "y", "z")
                .flatMap(axis -> Stream.of(scaled(axis, unit(axis, "m")), momentum("p" + axis, species)))
                .toList();
        LabParticles lab = LabParticles.of(species, false, six, weights, ranks);
        for (String label : List.of("ptype", "turn", "bunchNumber")) {
            if (has(label) && ParticleColumns.spread(scaled(label, 1), ranks) > 0) {
                remarks.mixed(label);
            }
        }
        ParticleColumns.noteUnknown(step, KNOWN, remarks);
        Hdf5Input.numbers(step, "RefPartP")
                .map(parts -> Math.sqrt(Arrays.stream(parts).map(p -> p * p).sum()))
                .ifPresent(size -> remarks.compareReference("RefPartP", size * species.restEnergy(), lab));
        return has("time") ? ParticleColumns.timed(lab, scaled("time", unit("time", "s")), remarks) : lab;
    }

    private double totalCharge() {
        return Hdf5Input.number(step, "CHARGE", Hdf5Input.number(step, "TotalCharge", 0));
    }

    private Species species(double[] charges, Optional<Species> named) {
        double sign = Math.signum(ranks.sum(Arrays.stream(charges).sum())[0]);
        Optional<Species> found = step.getAttributes().containsKey("MASS")
                ? Optional.of(byMass(sign, 1e9 * Hdf5Input.number(step, "MASS", 0)))
                : count > 0 && (has("m") || has("mass")) ? Optional.of(byMassColumn(charges, sign)) : Optional.empty();
        if (found.isPresent() && named.isPresent() && !found.equals(named)) {
            throw BadInputException.atKey(
                    "species", "The file's mass and charge are those of another species.", "Remove this key.");
        }
        if (found.isEmpty() && named.isEmpty()) {
            remarks.notice("The file gives no mass, so the particles are taken for "
                    + (sign > 0 ? "positrons" : "electrons") + ". The key species says otherwise.");
        }
        return found.or(() -> named).orElse(sign > 0 ? Species.POSITRON : Species.ELECTRON);
    }

    /** OPAL keeps both a particle's mass in MeV and a macroparticle's in GeV. No reading of one gives another species. */
    private Species byMassColumn(double[] charges, double sign) {
        double[] masses = scaled(has("m") ? "m" : "mass", 1);
        Set<Species> found = EnumSet.noneOf(Species.class);
        for (int i = 0; i < masses.length; i++) {
            double real = Math.abs(ParticleColumns.at(charges, i)) / Constants.ELEMENTARY_CHARGE;
            if (i == 0 || masses[i] != masses[i - 1]) {
                found.add(
                        byMass(sign, 1e6 * masses[i], 1e9 * masses[i], 1e9 * masses[i] / real, 1e6 * masses[i] / real));
            }
        }
        Species first = found.iterator().next();
        if (ranks.any(found.size() > 1) || ranks.min(first.restEnergy()) < ranks.max(first.restEnergy())) {
            throw BadInputException.inFile("The particles differ in mass.", "Use one kind of particle.");
        }
        return first;
    }

    private static Species byMass(double sign, double... readings) {
        return DoubleStream.of(readings)
                .mapToObj(mass -> ParticleColumns.species(mass, sign))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> BadInputException.inFile(
                        "No known particle has the mass " + Dimension.ENERGY.format(readings[0])
                                + (sign < 0 ? " and a negative charge." : "."),
                        "Use electrons, positrons or protons."));
    }

    private boolean has(String name) {
        return step.getChildren().containsKey(name);
    }

    private Optional<String> label(String name) {
        return Hdf5Input.text(step.getHdfFile(), name + "Unit").filter(text -> !text.isEmpty());
    }

    private double unit(String name, String base) {
        String label = label(name).orElse(base);
        return FileUnits.size(label, base)
                .orElseThrow(() -> BadInputException.inFile(
                        "The unit of " + name + " is " + TextFile.quote(label) + ".", "Convert it to " + base + "."));
    }

    private double[] momentum(String name, Species species) {
        boolean betaGamma = label(name).orElse("1").replaceAll("[#*\\s]", "").matches("(?i)1|betagamma");
        return scaled(name, betaGamma ? species.restEnergy() : unit(name, "eV/c"));
    }

    private double[] scaled(String name, double factor) {
        if (!(step.getChildren().get(name) instanceof Dataset dataset) || dataset.getSize() != count) {
            throw BadInputException.inFile(
                    step.getPath() + " has no dataset '" + name + "' with a value for each particle.",
                    "Use a step that OPAL has written particles to.");
        }
        double[] values = count == 0 ? new double[0] : Hdf5Input.rows(dataset, rows.own());
        Arrays.setAll(values, i -> factor * values[i]);
        return values;
    }
}
