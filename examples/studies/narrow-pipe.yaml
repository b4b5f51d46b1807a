# One bend in a pipe that is only 6 mm wide, in four models. csr-1d has no side walls, and chamber-wake no transverse force.
# csr-3d and the grid have both. The grid takes a few minutes, and the others seconds.
solver: tracking
effects: [csr-3d]
beamline:
  - {type: bend, length: 0.15 m, radius: 1 m, e1: 0.075 rad, e2: 0.075 rad}
  - {type: drift, length: 0.05 m}
chamber: {type: rectangular, width: 6 mm, height: 10 mm}
source:
  type: gaussian
  particles: 100000
  charge: 1 nC
  energy: 1 GeV
  sigma-z: 0.3 mm
  twiss-x: {emittance: 1 um, beta: 80 m}
  twiss-y: {emittance: 1 um, beta: 175 m}
diagnostics: [{type: statistics, at: {from: 0 m, to: 0.2 m, points: 21}}]
study:
  vary:
    - key: [solver, effects, discretization]
      values:
        - [tracking, [csr-1d], ~]
        - [tracking, [chamber-wake], ~]
        - [tracking, [csr-3d], ~]
        - [fdtd, ~, {cell: {z: 37.5 um, x: 50 um, y: 250 um}}]
      names: [csr-1d, chamber-wake, csr-3d, fdtd]
  reference: csr-3d
  headline: final_emittance_x_m
  warm-up: 0 s
