solver: {type: tracking, bins: 3, seed: 1}
dimensions: 3
checkpoint: {every: 4}
beamline:
  - {type: bend, length: 0.2 m, radius: 2 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
chamber: {type: free-space}
source: {type: gaussian, sigma-z: 300 um, twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}, twiss-y: {emittance: 1 um, beta: 8 m, alpha: 0}, charge: 300 pC, energy: 200 MeV, species: electron, particles: 2000, energy-spread: 30 keV, chirp: -20 /m, start: quiet, seed: 1}
effects:
  - {type: csr-3d, refinement: 0.5, finest: 9, from: 0 m, to: infinite}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 0.2 m, points: 3}}
outputs:
  - {type: csv}
  - {type: report}
