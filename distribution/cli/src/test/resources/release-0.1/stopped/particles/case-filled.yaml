solver: {type: fdtd, window: true}
dimensions: 2
checkpoint: {every: 20}
beamline:
  - {type: bend, length: 30 mm, radius: 0.5 m, e1: 0 rad, e2: 0 rad}
  - {type: quadrupole, length: 10 mm, k1: 5 /m^2}
chamber: {type: rectangular, width: 16 mm}
source: {type: gaussian, sigma-z: 1 mm, sigma-x: 1 mm, charge: 1 nC/m, energy: 100 MeV, species: electron, particles: 500, start: quiet, seed: 1}
discretization: {type: grid, cell: {z: 0.4 mm, x: 0.8 mm}}
stepper: {type: te-tm-explicit}
boundaries: {wall: {type: simplified-conformal, method: edge-length}}
initial-field: {type: sine-transform}
pusher: {type: boris}
deposition: {type: esirkepov, order: 2, filter: 0}
particle-layout: {type: uniform}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 40 mm, points: 5}}
outputs:
  - {type: csv}
  - {type: report}
