/**
 * The effect {@code csr-3d}: the bunch's whole field in three dimensions, from retarded potentials in the Lorenz gauge.
 *
 * <p>With k = Q/4πε₀, κ = 1/ρ and τ = ct − s/β, let f be the density of the particles as they cross the plane s. Primes mark the
 * source, R is its distance from the witness, and Θ the angle between their velocities:
 *
 * <pre>
 *   ⟨g⟩ = (k/β′) ∫ ds′ dx′ dy′ (1 + κ′x′) g/R,   at the retarded time
 *   φ = ⟨f⟩,   V = φ − β·A = ⟨fK⟩,   K = 1 − ββ′ cos Θ
 * </pre>
 *
 * The near field of the Lorentz force is a difference of large terms. So the particles carry H = E + φ and P = p + A, whose
 * Hamiltonian gains only the small term (1 + κx)V/β. Related work: Derbenev and Shiltsev, SLAC-PUB-7181; Stupakov and Tang, Phys. Rev.
 * Accel. Beams 24, 020701.
 *
 * <p>At each kick, an {@link Envelope} and a {@link DensityMesh} go into the {@link History}. {@link RetardedPotentials} integrates over
 * that for the points of a {@link WitnessMesh}, and {@link HamiltonianKick} takes the result to the particles. Here x lies in the plane of
 * the bends and y across it, whichever way that plane is turned.
 */
package org.bendlight.lw.csr3d;
