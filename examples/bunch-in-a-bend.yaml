# The case of the README. Its picture, docs/bunch-in-a-bend.svg, is the file figure-phase-space-z-particles.svg of this run.
solver: tracking
beamline:
  - {type: bend, length: 0.5 m, radius: 10 m}
  - {type: drift, length: 2 m}
chamber: {type: plates, gap: 20 mm}
source: {type: gaussian, particles: 100000, charge: 250 pC, energy: 1 GeV, sigma-z: 150 fs,
         twiss-x: {emittance: 1 um, beta: 2 m}, twiss-y: {emittance: 1 um, beta: 2 m}}
diagnostics: [statistics, slices]
