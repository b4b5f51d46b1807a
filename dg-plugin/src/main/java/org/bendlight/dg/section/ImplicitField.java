package org.bendlight.dg.section;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.grid.Register;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.LinearCombinations;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.SymmetricFactors;
import org.bendlight.mesh.algebra.SymmetricFactors.Term;

/** The paraxial equation for implicit steppers, through a sparse factorisation for each channel. */
final class ImplicitField extends RegisterField implements ImplicitSolve {
    private final SectionOperator.Pencil pencil;

    ImplicitField(SectionOperator operator, double k) {
        super(operator, k, operator.pencil().stiffness().size(), unknown -> unknown);
        pencil = operator.pencil();
    }

    @Override
    public Evolution enter(double newCurvature) {
        curvature = newCurvature;
        return this;
    }

    @Override
    public BackwardEuler factor(Complex h) {
        Complex ih = h.times(new Complex(0, 1));
        Complex drive = ih.times(k * curvature);
        SparseMatrix mass = SparseMatrix.identity(pencil.position().size());
        Term stiffness = new Term(ih.times(1 / (2 * k)), pencil.stiffness());
        Term position = new Term(drive.times(-1), pencil.position());
        List<SymmetricFactors> factors = channels.stream()
                .map(channel -> new Term(new Complex(1, 0).plus(ih.times(channel.shift() / (2 * k))), mass))
                .map(diagonal -> new SymmetricFactors(pencil.order(), List.of(diagonal, stiffness, position)))
                .toList();
        return (in, out) -> {
            Register u = registers.get(in);
            Register next = registers.get(out);
            for (int c = 0; c < channels.size(); c++) {
                double[] source = channels.get(c).source();
                LinearCombinations.combine(next.re[c], 1, u.re[c], drive.re(), source);
                LinearCombinations.combine(next.im[c], 1, u.im[c], drive.im(), source);
                factors.get(c).solve(next.re[c], next.im[c]);
                // Auxiliary unknowns have no mass, so they must not reach the next right-hand side.
                Arrays.fill(next.re[c], mass.size(), length, 0);
                Arrays.fill(next.im[c], mass.size(), length, 0);
            }
            Complex gain = power(next).times(h);
            next.workRe = u.workRe + gain.re();
            next.workIm = u.workIm + gain.im();
        };
    }

    @Override
    public void moveTowards(int out, Complex weight, int target) {
        Register u = registers.get(out);
        Register goal = registers.get(target);
        for (int c = 0; c < channels.size(); c++) {
            moveTowards(u.re[c], u.im[c], weight.re(), weight.im(), goal.re[c], goal.im[c]);
        }
        Complex gain = new Complex(goal.workRe - u.workRe, goal.workIm - u.workIm).times(weight);
        u.workRe += gain.re();
        u.workIm += gain.im();
    }

    private static void moveTowards(double[] re, double[] im, double a, double b, double[] goalRe, double[] goalIm) {
        for (int i = 0; i < re.length; i++) {
            double x = goalRe[i] - re[i];
            double y = goalIm[i] - im[i];
            re[i] += a * x - b * y;
            im[i] += a * y + b * x;
        }
    }
}
