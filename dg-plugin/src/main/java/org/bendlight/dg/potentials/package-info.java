/**
 * The far past of a bunch in a rectangular pipe, as {@link org.bendlight.api.capability.ChamberPotentials} has it. Fields vary as exp(−ikτ). As it crosses
 * the plane s with the slope p, a particle adds (q/ε₀)·exp(ikτ)·δ(x − xp) times its profile in y to n. It adds p times that to J, and
 * (1/γ² + p²)/2 times that to M. With D = ∂x² + ∂y² + 2ik·∂s + 2k²κx − k²/γ², three scalars decouple:
 *
 * <pre>
 *   Dφ  = −n                              φ = 0 on the side walls
 *   DEx = ∂x n − ikJ                      ∂x Ex = 0
 *   DN  = −M + ∂x² n/2k² − (i/k)·∂x J     N = 0
 *
 *   Ax = (Ex + ∂x φ)/ik      φ − As = N − (∂x Ex + ∂x² φ/2)/k²      V = φ − As + (1/γ² + p²)·φ/2 − p·Ax
 * </pre>
 *
 * Start at {@link org.bendlight.dg.potentials.ModalPast}, which shares the wavenumbers among threads and ranks. A {@link
 * org.bendlight.dg.potentials.Wave} is one of them, and has one {@link org.bendlight.dg.potentials.DrivenField} for each scalar.
 *
 * <p>Source: the paraxial equations of Agoh and Yokoya, Phys. Rev. ST Accel. Beams 7, 054403 (2004), and the modes of Stupakov and Kotelnikov, Phys.
 * Rev. ST Accel. Beams 12, 104401 (2009).
 */
package org.bendlight.dg.potentials;
