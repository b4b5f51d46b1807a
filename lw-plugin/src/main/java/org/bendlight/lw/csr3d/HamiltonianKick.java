package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.DELTA;
import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.TrilinearKernel.FIELDS;

import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.csr3d.Potentials.Quantity;
import org.bendlight.lw.lienardwiechert.Speed;

/**
 * What the potentials of one plane do to particles that carry H = E + φ and P = p + A. With T = (1 + κx)/β, the Hamiltonian's term T·V gives
 *
 * <pre>
 *   dH/ds = T ∂V/∂τ      dPx/ds = −T ∂V/∂x − κV/β      dPy/ds = −T ∂V/∂y
 *   dx/ds = −A⊥/p        dτ/ds = φ/(β³γ²E)
 * </pre>
 *
 * V is found for a witness that moves with the mean flow. A particle whose slope is more than that has βA⊥ times the excess less of it.
 */
final class HamiltonianKick implements CanonicalKick {
    /** The places in the table. */
    private static final int PY = 0;

    private static final int PULL = 1;
    private static final int PX = 2;
    private static final int ENERGY = 3;
    private static final int ENERGY_PER_SLOPE = 4;
    private static final int PHI = 5;
    private static final int ACROSS = 6;

    private final SelfField field;
    private final FieldTable table;
    private final Envelope envelope;
    private final Speed speed;

    /** That of the plane in the beam frame. */
    private final double tilt;

    /** For a look between two kicks in a pipe: what the present field does not make up for, as a kick over one metre. */
    private final Optional<HamiltonianKick> missed;

    HamiltonianKick(SelfField field, Optional<FarField> missed, RunContext context) {
        this(field, field.mesh(), field.at(field.mesh().witnesses()), missed, context);
    }

    HamiltonianKick(
            SelfField field, WitnessMesh mesh, Potentials potentials, Optional<FarField> missed, RunContext context) {
        this.missed = missed.map(rest -> new HamiltonianKick(
                field,
                mesh,
                new Potentials(mesh.envelope, rest.at(mesh.witnesses(), mesh.envelope)),
                Optional.empty(),
                context));
        this.field = field;
        tilt = field.history().plane().tilt(field.envelope().s());
        double curvature = field.curvature();
        envelope = mesh.envelope;
        speed = Speed.of(envelope.gamma());
        double beta = speed.beta();
        double[] x = mesh.witnesses().x();
        FieldTable.Source source = (witness, edge, fields) -> {
            double time = (1 + curvature * x[witness]) / beta;
            fields[PY] = -time * potentials.at(Quantity.V_Y, witness, edge);
            fields[PULL] = -time * potentials.pull(witness);
            fields[PX] = -time * potentials.at(Quantity.V_X, witness, edge)
                    - curvature / beta * potentials.at(Quantity.V, witness, edge);
            fields[ENERGY] = time * potentials.at(Quantity.V_TAU, witness, edge);
            fields[ENERGY_PER_SLOPE] = -time * potentials.at(Quantity.ACROSS_TAU, witness, edge);
            fields[PHI] = potentials.at(Quantity.PHI, witness, edge);
            fields[ACROSS] = potentials.at(Quantity.ACROSS, witness, edge) / beta;
        };
        table = new FieldTable(mesh, source, context);
    }

    @Override
    public void apply(ParticleBlock block, double length) {
        push(block, table.read(block, tilt), length);
    }

    @Override
    public double[] rates(double[] z) {
        return field.sliceMeans(z, points -> {
            Potentials found = field.at(points);
            return n -> field.time(points.x()[n]) * found.mean(Quantity.V_TAU, n);
        });
    }

    @Override
    public void addPotentials(ParticleBlock block, double sign) {
        convert(block, table.read(block, tilt), sign);
    }

    @Override
    public double[] potential(double[] z) {
        return field.sliceMeans(z, points -> {
            Potentials found = field.at(points);
            return n -> found.mean(Quantity.PHI, n);
        });
    }

    @Override
    public void toKinetic(ParticleBlock block, double length, double sign) {
        float[] fields = table.read(block, tilt);
        if (sign > 0) {
            push(block, fields, length);
            missed.ifPresent(rest -> rest.apply(block, 1));
            convert(block, fields, -1);
        } else {
            convert(block, fields, 1);
            missed.ifPresent(rest -> rest.apply(block, -1));
            push(block, fields, -length);
        }
    }

    private void push(ParticleBlock block, float[] fields, double length) {
        double cos = Math.cos(tilt);
        double sin = Math.sin(tilt);
        double perReference = length / block.referenceMomentum();
        double beta = block.referenceMomentum() / block.referenceEnergy();
        double shift = -length / (speed.beta() * speed.gamma() * block.species().restEnergy());
        double lead = shift * beta / Math.pow(speed.beta() * speed.gamma(), 2);
        double[] mean = envelope.mean();
        double slopeAtOrigin = envelope.slope(-mean[TAU], 0);
        double slopePerZ = (envelope.slope(0, 0) - envelope.slope(1, 0)) / beta;
        double slopePerX = envelope.slope(0, 1) - envelope.slope(0, 0);

        // The excess of a slope is small, so the momentum in it may be linear in the energy.
        double meanEnergy = speed.gamma() * block.species().restEnergy() - block.referenceEnergy();
        double perMomentum = 1 / (1 + mean[DELTA]);
        double perEnergy = perMomentum / (speed.beta() * block.referenceMomentum());
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] h = block.energy();
        for (int i = block.from(), at = 0; i < block.to(); i++, at += FIELDS) {
            double slope = (px[i] * cos + py[i] * sin) * perMomentum * (1 - (h[i] - meanEnergy) * perEnergy);
            double excess = slope - slopeAtOrigin - slopePerZ * z[i] - slopePerX * (x[i] * cos + y[i] * sin);
            double vertical = fields[at + PULL] + Math.copySign(1, y[i] * cos - x[i] * sin - mean[Y]) * fields[at + PY];
            px[i] += perReference * (fields[at + PX] * cos - vertical * sin);
            py[i] += perReference * (fields[at + PX] * sin + vertical * cos);
            h[i] += length * (fields[at + ENERGY] + excess * fields[at + ENERGY_PER_SLOPE]);
            x[i] += shift * cos * fields[at + ACROSS];
            y[i] += shift * sin * fields[at + ACROSS];
            z[i] += lead * fields[at + PHI];
        }
    }

    /** Makes kinetic momenta canonical for the sign 1, and the reverse for −1. A is βφ along the particle's velocity, and A⊥. */
    private void convert(ParticleBlock block, float[] fields, double sign) {
        double acrossX = Math.cos(tilt) / block.referenceMomentum();
        double acrossY = Math.sin(tilt) / block.referenceMomentum();
        double reference = block.referenceEnergy();
        double[] px = block.px();
        double[] py = block.py();
        double[] energy = block.energy();
        for (int i = block.from(), at = 0; i < block.to(); i++, at += FIELDS) {
            double ratio = 1 + sign * fields[at + PHI] / (reference + energy[i]);
            double across = fields[at + ACROSS] * (sign > 0 ? 1 : -ratio);
            energy[i] += sign * fields[at + PHI];
            px[i] = ratio * px[i] + across * acrossX;
            py[i] = ratio * py[i] + across * acrossY;
        }
    }
}
