package org.bendlight.dg.section;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.parallel.Device;

/** Offers every capability on top of one {@link SectionOperator}. */
final class OperatorPart implements SectionDiscretization.Part {
    static final Set<Class<? extends Evolution>> CAPABILITIES =
            Set.of(RightHandSide.class, ImplicitSolve.class, Eigenmodes.class);

    private final SectionOperator operator;
    private final Map<Double, Supplier<SectionOperator.Modes>> modes = new ConcurrentHashMap<>();

    OperatorPart(SectionOperator operator) {
        this.operator = operator;
    }

    @Override
    public void prepare(Class<? extends Evolution> capability, double cutoff) {
        start(capability, 1, cutoff);
    }

    @Override
    public SectionDiscretization.Field startOn(Device device, double k) {
        return startTogether(device, new double[] {k}).get(0);
    }

    @Override
    public List<SectionDiscretization.Field> startTogether(Device device, double[] k) {
        if (operator instanceof DgOperator dg) {
            return DeviceField.startTogether(dg, k, device);
        }
        throw new UnsupportedOperationException("This discretization has no kernels");
    }

    @Override
    public SectionDiscretization.Field start(Class<? extends Evolution> capability, double k, double cutoff) {
        if (capability == Eigenmodes.class) {
            return new ModalField(
                    modes.computeIfAbsent(cutoff, key -> Suppliers.memoize(() -> operator.modes(key)))
                            .get(),
                    k);
        }
        return capability == ImplicitSolve.class ? new ImplicitField(operator, k) : new ExplicitField(operator, k);
    }
}
