package org.bendlight.io.formats;

import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.FormerDefault;
import org.bendlight.api.Plugin;
import org.bendlight.api.Role;
import org.bendlight.io.formats.astra.AstraBunch;
import org.bendlight.io.formats.astra.AstraFormat;
import org.bendlight.io.formats.astra.AstraWakeWriter;
import org.bendlight.io.formats.astra.AstraWriter;
import org.bendlight.io.formats.csv.CsvFormat;
import org.bendlight.io.formats.csv.CsvWriter;
import org.bendlight.io.formats.h5hut.H5hutBunch;
import org.bendlight.io.formats.h5hut.H5hutFormat;
import org.bendlight.io.formats.h5hut.H5hutWriter;
import org.bendlight.io.formats.ocelot.OcelotWakeWriter;
import org.bendlight.io.formats.opal.OpalTextBunch;
import org.bendlight.io.formats.opal.OpalTextFormat;
import org.bendlight.io.formats.opal.OpalTextWriter;
import org.bendlight.io.formats.openpmd.BeamPhysicsBunch;
import org.bendlight.io.formats.openpmd.OpenPmdFormat;
import org.bendlight.io.formats.openpmd.OpenPmdWriter;
import org.bendlight.io.formats.sdds.ElegantBunch;
import org.bendlight.io.formats.sdds.SddsFormat;
import org.bendlight.io.formats.sdds.SddsWriter;
import org.bendlight.io.formats.sdds.ZlongitWriter;
import org.bendlight.io.formats.vtk.VtkWriter;

/** Lists what is read from and written to the files of other programs. */
public final class FormatsPlugin implements Plugin {
    @Override
    public List<Component> components() {
        return Stream.of(sources(), formats(), writers()).flatMap(List::stream).toList();
    }

    private static List<Component> sources() {
        return List.of(
                Component.of(
                        "sdds",
                        "A bunch from an SDDS file of elegant",
                        ElegantBunch.Settings.class,
                        ElegantBunch.class),
                Component.of(
                        "astra", "A bunch from a particle file of ASTRA", AstraBunch.Settings.class, AstraBunch.class),
                Component.of(
                        "h5hut", "A bunch from an H5hut file of OPAL", H5hutBunch.Settings.class, H5hutBunch.class),
                Component.of(
                        "opal",
                        "A bunch from the text file that OPAL's FROMFILE reads",
                        OpalTextBunch.Settings.class,
                        OpalTextBunch.class),
                Component.of(
                        "openpmd",
                        "A bunch from an openPMD-beamphysics file",
                        BeamPhysicsBunch.Settings.class,
                        BeamPhysicsBunch.class));
    }

    private static List<Component> formats() {
        return List.of(
                Component.of("csv", "A table of numbers under a row of names", CsvFormat.class),
                Component.of("sdds", "Any SDDS file", SddsFormat.class),
                Component.of("astra", "A particle file of ASTRA", AstraFormat.class),
                Component.of("h5hut", "An H5hut file of OPAL", H5hutFormat.class),
                Component.of("opal", "The text file that OPAL's FROMFILE reads", OpalTextFormat.class),
                Component.of("openpmd", "An openPMD file", OpenPmdFormat.class));
    }

    private static List<Component> writers() {
        return List.of(
                Component.of("csv", "Each table as plain CSV; always written", CsvWriter.class)
                        .writing("{}.csv")
                        .asStandard(),
                Component.of(
                                "sdds",
                                "Each table as SDDS, with units, and the final bunch for elegant",
                                SddsWriter.Settings.class,
                                SddsWriter.class)
                        .writing("{}.sdds", "{}-for-elegant.sdds"),
                Component.of(
                                "zlongit",
                                "The impedance for elegant's ZLONGIT",
                                ZlongitWriter.Settings.class,
                                ZlongitWriter.class)
                        .writing("zlongit.sdds"),
                Component.of("astra", "The final bunch for ASTRA", AstraWriter.class)
                        .writing("bunch.astra"),
                Component.of("astra-wake", "The bunch's wake potential as a table for ASTRA", AstraWakeWriter.class)
                        .writing("astra-wake.dat"),
                Component.of(
                                "ocelot-wake",
                                "A causal wake table for Ocelot, for beamlines without bends",
                                OcelotWakeWriter.class)
                        .writing("ocelot-wake.dat"),
                Component.of(
                                "h5hut",
                                "Fields on a grid, particles and the final bunch as H5hut files",
                                H5hutWriter.class)
                        .writing("{}.opal.h5", "{}_*.opal.h5", "fields_*.opal.h5"),
                Component.of("opal", "The final bunch as text, for OPAL's FROMFILE", OpalTextWriter.class)
                        .writing("bunch.opal.txt"),
                Component.of(
                                "openpmd",
                                "Fields on a grid and particles as openPMD 1.1, and the final bunch as openPMD-beamphysics",
                                OpenPmdWriter.class)
                        .writing("bunch.openpmd.h5", "{}_*.openpmd.h5", "fields_*.openpmd.h5"),
                Component.of("vtk", "Fields and tables as compressed VTK XML, for ParaView", VtkWriter.class)
                        .writing(
                                "{}.vtt",
                                "{}.vti",
                                "{}.vtp",
                                "{}.pvti",
                                "{}.pvd",
                                "{}_*.vt*",
                                "fields_*.vt*",
                                "fields.pvd",
                                "layout.vtp"));
    }

    @Override
    public List<FormerDefault> formerDefaults() {
        return List.of(
                new FormerDefault(1, Role.SOURCE, "sdds", "filter", "fixed"),
                new FormerDefault(1, Role.WRITER, "zlongit", "follow-bunch", "false"),
                new FormerDefault(2, Role.SOURCE, "sdds", "page", "1"),
                new FormerDefault(2, Role.SOURCE, "sdds", "allow", "[mixed-particles, askew, charge-mismatch]"),
                new FormerDefault(1, Role.SOURCE, "astra", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "astra", "allow", "[askew]"),
                new FormerDefault(1, Role.SOURCE, "h5hut", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "h5hut", "step", "-1"),
                new FormerDefault(2, Role.SOURCE, "h5hut", "allow", "[mixed-particles, askew]"),
                new FormerDefault(2, Role.SOURCE, "opal", "allow", "[askew]"),
                new FormerDefault(1, Role.SOURCE, "openpmd", "filter", "fixed"),
                new FormerDefault(2, Role.SOURCE, "openpmd", "bunch", "-1"),
                new FormerDefault(
                        2,
                        Role.SOURCE,
                        "openpmd",
                        "allow",
                        "[askew, partly-emitted, times, charge-mismatch, missing-units]"));
    }
}
