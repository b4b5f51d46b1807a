solver: tracking
beamline: [{type: bend, length: 0.2 m, radius: 2 m}]
effects: [{type: csr-3d, refinement: 0.5, finest: 9}]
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
diagnostics: [{type: statistics, at: {from: 0 m, to: 0.2 m, points: 3}}]
checkpoint: {every: 4}
