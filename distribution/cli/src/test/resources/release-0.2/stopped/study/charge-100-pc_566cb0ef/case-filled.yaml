solver: {type: tracking, smoothing: 0.3, bins: 3, seed: 1}
dimensions: 3
beamline:
  - {type: bend, length: 0.3 m, radius: 2 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
  - {type: drift, length: 2 m}
chamber: {type: free-space}
source: {type: gaussian, sigma-z: 300 um, twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}, twiss-y: {emittance: 1 um, beta: 8 m, alpha: 0}, charge: 100 pC, energy: 50 MeV, species: electron, particles: 2000, energy-spread: 30 keV, chirp: -20 /m, start: quiet, seed: 1}
effects:
  - {type: csr-1d, image-space-charge: true, from: 0 m, to: infinite}
diagnostics:
  - {type: statistics, at: [0 m, 2.3 m]}
outputs:
  - {type: csv}
  - {type: report}
