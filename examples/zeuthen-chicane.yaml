# The benchmark chicane of the CSR workshop in Zeuthen (2002). It compresses a bunch from 200 to 20 um, and CSR raises
# its emittance. Add --set solver.csr=false to see the optics alone.
solver: csr-1d
beamline:
  - {type: bend, length: 0.500194828 m, angle: 2.77 deg, e2: 2.77 deg}
  - {type: drift, length: 5.005848944 m}
  - {type: bend, length: 0.500194828 m, angle: -2.77 deg, e1: -2.77 deg}
  - {type: drift, length: 1 m}
  - {type: bend, length: 0.500194828 m, angle: -2.77 deg, e2: -2.77 deg}
  - {type: drift, length: 5.005848944 m}
  - {type: bend, length: 0.500194828 m, angle: 2.77 deg, e1: 2.77 deg}
  - {type: drift, length: 2 m}
chamber: free-space
source:
  type: gaussian
  particles: 200000
  charge: 1 nC
  energy: 5 GeV
  energy-spread: 10 keV
  sigma-z: 200 um
  chirp: -36 /m
  twiss-x: {emittance: 1 um, beta: 40 m, alpha: 2.6}
  twiss-y: {emittance: 1 um, beta: 13 m, alpha: 1.0}
diagnostics: [statistics, slices]
