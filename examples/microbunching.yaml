# Microbunching in a linac with a laser heater and two compressors: 37 A at 135 MeV to 1 kA at 1.6 GeV.
# `bendlight run` gives the gain curve, and the slice energy spread that grows from shot noise.
# `bendlight optimise` finds the heater's power for the least final spread. Too little lets the noise grow, and too much is spread itself.
solver: microbunching
beamline:
  - {type: drift, length: 3 m}
  # The heater stands in a small chicane, which smears the modulation at the laser's wavelength.
  - {type: bend, length: 0.12 m, angle: 0.1 rad, e2: 0.1 rad}
  - {type: drift, length: 0.15 m}
  - {type: bend, length: 0.12 m, angle: -0.1 rad, e1: -0.1 rad}
  - {type: drift, length: 0.1 m}
  - {type: laser-heater, length: 0.5 m, period: 50 mm, k: 1.5, power: 2 kW, waist: 0.3 mm}
  - {type: drift, length: 0.1 m}
  - {type: bend, length: 0.12 m, angle: -0.1 rad, e2: -0.1 rad}
  - {type: drift, length: 0.15 m}
  - {type: bend, length: 0.12 m, angle: 0.1 rad, e1: 0.1 rad}
  - {type: drift, length: 2 m}
  - &qf {type: quadrupole, length: 0.2 m, k1: 0.6 /m^2}
  - {type: cavity, length: 8 m, voltage: 170 MV, frequency: 2856 MHz, phase: -27 deg}
  - {type: quadrupole, length: 0.2 m, k1: -0.6 /m^2}
  - {type: cavity, length: 0.6 m, voltage: 17 MV, frequency: 11424 MHz, phase: 180 deg}
  - {type: drift, length: 3 m}
  - *qf
  - {type: bend, length: 0.25 m, angle: 0.092 rad, e2: 0.092 rad}
  - {type: drift, length: 2.4 m}
  - {type: bend, length: 0.25 m, angle: -0.092 rad, e1: -0.092 rad}
  - {type: drift, length: 0.8 m}
  - {type: bend, length: 0.25 m, angle: -0.092 rad, e2: -0.092 rad}
  - {type: drift, length: 2.4 m}
  - {type: bend, length: 0.25 m, angle: 0.092 rad, e1: 0.092 rad}
  - {type: drift, length: 1 m}
  - &ld {type: quadrupole, length: 0.2 m, k1: -0.3 /m^2}
  - &off-crest {type: cavity, length: 15 m, voltage: 240 MV, frequency: 2856 MHz, phase: -20 deg}
  - &lf {type: quadrupole, length: 0.2 m, k1: 0.3 /m^2}
  - *off-crest
  - *ld
  - *off-crest
  - *lf
  - {type: drift, length: 2 m}
  - {type: bend, length: 0.4 m, angle: 0.048 rad, e2: 0.048 rad}
  - {type: drift, length: 5 m}
  - {type: bend, length: 0.4 m, angle: -0.048 rad, e1: -0.048 rad}
  - {type: drift, length: 0.8 m}
  - {type: bend, length: 0.4 m, angle: -0.048 rad, e2: -0.048 rad}
  - {type: drift, length: 5 m}
  - {type: bend, length: 0.4 m, angle: 0.048 rad, e1: 0.048 rad}
  - {type: drift, length: 1 m}
  - *ld
  - &on-crest {type: cavity, length: 20 m, voltage: 330 MV, frequency: 2856 MHz}
  - *lf
  - *on-crest
chamber: free-space
source:
  type: flat-top
  charge: 250 pC
  length: 2 mm
  energy: 135 MeV
  energy-spread: 1.5 keV
  twiss-x: {emittance: 0.45 um, beta: 12 m, alpha: 0.3}
  twiss-y: {emittance: 0.45 um, beta: 12 m, alpha: 0}
diagnostics: [gain]
optimise:
  vary: [{key: beamline.5.power, from: 0.2 kW, to: 100 kW, logarithmic: true}]
  minimise: total_slice_spread_ev
  precision: 0.01
