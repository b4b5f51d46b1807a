# Tracking checks linear theory. A ripple of 2% on the current passes a drift and a chicane, under space charge and CSR.
# The report draws its gain against its wavenumber, with one curve for each solver.
solver: microbunching
effects: [csr-1d, space-charge]
beamline:
  - {type: drift, length: 10 m}
  - {type: bend, length: 0.25 m, angle: 0.075 rad, e2: 0.075 rad}
  - {type: drift, length: 2.2 m}
  - {type: bend, length: 0.25 m, angle: -0.075 rad, e1: -0.075 rad}
  - {type: drift, length: 0.5 m}
  - {type: bend, length: 0.25 m, angle: -0.075 rad, e2: -0.075 rad}
  - {type: drift, length: 2.2 m}
  - {type: bend, length: 0.25 m, angle: 0.075 rad, e1: 0.075 rad}
  - {type: drift, length: 0.5 m}
chamber: free-space
source:
  type: flat-top
  particles: 200000
  charge: 200 pC
  length: 0.5 mm
  energy: 350 MeV
  energy-spread: 12 keV
  chirp: -10 /m
  twiss-x: {emittance: 0.5 um, beta: 30 m, alpha: 2}
  twiss-y: {emittance: 0.5 um, beta: 15 m, alpha: 0.6}
  modulation: {k: 400 /mm, amplitude: 0.02}
diagnostics: [gain]
study:
  vary:
    - {key: source.modulation.k, from: 150 /mm, to: 550 /mm, points: 5}
    - {key: [solver, diagnostics], values: [[microbunching, [gain]], [tracking, [bunching]]], names: [theory, tracked]}
  table: modulation
  reference: theory
