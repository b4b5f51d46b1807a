solver: {type: tracking, smoothing: 0.3}
beamline: [{type: bend, length: 0.3 m, radius: 2 m}, {type: drift, length: 2 m}]
chamber: free-space
source:
  type: gaussian
  particles: 2000
  charge: 300 pC
  energy: 50 MeV
  energy-spread: 30 keV
  sigma-z: 300 um
  chirp: -20 /m
  twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}
  twiss-y: {emittance: 1 um, beta: 8 m}
diagnostics: [{type: statistics, at: [0 m, 2.3 m]}]
study:
  vary: [{key: source.charge, values: [100 pC, 300 pC]}]
