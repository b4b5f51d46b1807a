# One bend through four solvers, against the full Maxwell equations. The models differ: paraxial and maxwell have v = c,
# and csr-1d has plates in place of the pipe. The rigid bunch of fdtd does not turn with the orbit, so it is as wide as it is
# long: any other would change its length along the orbit.
solver: maxwell
beamline:
  - {type: bend, length: 150 mm, radius: 1 m}
  - {type: drift, length: 50 mm}
chamber: {type: rectangular, width: 40 mm, height: 10 mm}
source: {type: gaussian, charge: 1 nC, energy: 1 GeV, sigma-z: 0.5 mm, sigma-x: 0.5 mm, sigma-y: 0.3 mm}
diagnostics: [{type: wake, z: {from: -2 mm, to: 2 mm, points: 81}}]
study:
  vary:
    - key: [solver, tolerance, discretization]
      values:
        - [paraxial, 1e-3, ~]
        - [maxwell, 3e-3, ~]
        - [csr-1d, 1e-3, ~]
        - [fdtd, ~, {cell: {z: 70 um, x: 175 um, y: 350 um}}]
        - [fdtd, ~, {cell: {z: 50 um, x: 125 um, y: 250 um}}]
      names: [paraxial, maxwell, csr-1d, fdtd coarse, fdtd]
  headline: loss_factor_v_per_pc
  reference: maxwell
