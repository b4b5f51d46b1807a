solver: csr-1d
beamline: [{type: bend, length: 0.3 m, radius: 2 m}, {type: drift, length: 0.3 m}]
chamber: free-space
source:
  type: gaussian
  particles: 2000
  charge: 300 pC
  energy: 200 MeV
  energy-spread: 30 keV
  sigma-z: 300 um
  chirp: -20 /m
  twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}
  twiss-y: {emittance: 1 um, beta: 8 m}
diagnostics: [{type: statistics, at: {from: 0 m, to: 0.6 m, points: 4}}]
checkpoint: {every: 12}
