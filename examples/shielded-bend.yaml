# The 1D model between plates: the entrance transient, the steady state and the exit transient of a flat-top bunch.
solver: csr-1d
beamline:
  - {type: bend, length: 0.5 m, radius: 1 m}
  - {type: drift, length: 0.5 m}
chamber: {type: plates, gap: 10 mm}
source: {type: flat-top, charge: 1 nC, energy: 1 GeV, length: 0.4 mm, edge: 40 um}
diagnostics:
  - {type: wake-rate, at: [0.05 m, 0.1 m, 0.5 m, 0.6 m, 1 m]}
  - wake
