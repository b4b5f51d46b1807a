# A linac with two bunch compressors, under its wakes, CSR and space charge: 150 MeV and 0.6 mm to 0.7 GeV and 50 um.
# The second chicane stands upright. An anchor such as &qf names an entry, and *qf repeats it.
solver: tracking
effects: [csr-1d, space-charge, incoherent-radiation]
tolerance: 0.01
beamline:
  - &structure
    type: cavity
    length: 3 m
    voltage: 65 MV
    frequency: 2856 MHz
    phase: -27 deg
    cell-length: 1 m
    wake-z: {file: s-band-wake.sdds, time-column: z, column: Wz}
    wake-x: {file: s-band-wake.sdds, time-column: z, column: Wx}
    wake-y: {file: s-band-wake.sdds, time-column: z, column: Wx}
  - &qf {type: quadrupole, length: 0.2 m, k1: 1 /m^2}
  - *structure
  - &qd {type: quadrupole, length: 0.2 m, k1: -1 /m^2}
  # A fourth harmonic straightens the chirp.
  - {type: cavity, length: 0.6 m, voltage: 12 MV, frequency: 11424 MHz, phase: 180 deg}
  - {type: drift, length: 1.5 m}
  - *qf
  - {type: bend, length: 0.3 m, angle: 0.1 rad, e2: 0.1 rad, half-gap: 15 mm}
  - {type: drift, length: 2.3 m}
  - {type: bend, length: 0.3 m, angle: -0.1 rad, e1: -0.1 rad, half-gap: 15 mm}
  - {type: drift, length: 0.5 m}
  - {type: bend, length: 0.3 m, angle: -0.1 rad, e2: -0.1 rad, half-gap: 15 mm}
  - {type: drift, length: 2.3 m}
  - {type: bend, length: 0.3 m, angle: 0.1 rad, e1: 0.1 rad, half-gap: 15 mm}
  - {type: drift, length: 0.5 m}
  - *qd
  - *structure
  - *qf
  - *structure
  - *qd
  - *structure
  - *qf
  - *structure
  - *qd
  - *structure
  - *qf
  - *structure
  - *qd
  - *structure
  - *qf
  - *structure
  - {type: quadrupole, length: 0.2 m, k1: -0.7 /m^2}
  - {type: bend, length: 0.3 m, angle: 0.058 rad, e2: 0.058 rad, tilt: 90 deg}
  - {type: drift, length: 3 m}
  - {type: bend, length: 0.3 m, angle: -0.058 rad, e1: -0.058 rad, tilt: 90 deg}
  - {type: drift, length: 0.5 m}
  - {type: bend, length: 0.3 m, angle: -0.058 rad, e2: -0.058 rad, tilt: 90 deg}
  - {type: drift, length: 3 m}
  - {type: bend, length: 0.3 m, angle: 0.058 rad, e1: 0.058 rad, tilt: 90 deg}
  - {type: drift, length: 2 m}
chamber: free-space
source:
  type: gaussian
  particles: 100000
  charge: 150 pC
  energy: 150 MeV
  energy-spread: 15 keV
  sigma-z: 0.6 mm
  twiss-x: {emittance: 1 um, beta: 10 m, alpha: 0}
  twiss-y: {emittance: 1 um, beta: 10 m, alpha: 0.5}
diagnostics: [statistics, slices, optics]
