solver: {type: fdtd, window: true}
dimensions: 2
checkpoint: {every: 30}
beamline:
  - {type: bend, length: 30 mm, radius: 0.5 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
chamber: {type: rectangular, width: 12 mm}
source: {type: gaussian, sigma-z: 1 mm, sigma-x: 1 mm, charge: 1 nC/m, energy: 100 MeV, species: electron, particles: 2000, start: quiet, seed: 1}
discretization: {type: grid, cell: {z: 0.33 mm, x: 1 mm}}
stepper: {type: te-tm-explicit}
boundaries: {wall: {type: simplified-conformal, method: edge-length}}
initial-field: {type: sine-transform}
pusher: {type: boris}
deposition: {type: esirkepov, order: 2, filter: 0}
particle-layout: {type: uniform}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 30 mm, points: 4}}
  - {type: field-energy}
outputs:
  - {type: csv}
  - {type: report}
