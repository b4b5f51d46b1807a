solver: {type: tracking, smoothing: 0.3, bins: 3, seed: 1}
dimensions: 3
checkpoint: {every: 8}
beamline:
  - {type: bend, length: 0.2 m, radius: 2 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
  - {type: drift, length: 0.1 m}
chamber: {type: rectangular, width: 30 mm, height: 16 mm}
source: {type: gaussian, sigma-z: 300 um, twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}, twiss-y: {emittance: 1 um, beta: 8 m, alpha: 0}, charge: 300 pC, energy: 200 MeV, species: electron, particles: 2000, energy-spread: 30 keV, chirp: -20 /m, start: quiet, seed: 1}
boundaries: {wall: {type: pec}}
effects:
  - {type: chamber-wake, solver: paraxial, from: 0 m, to: infinite}
  - {type: space-charge, from: 0 m, to: infinite}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 0.3 m, points: 4}}
outputs:
  - {type: csv}
  - {type: report}
