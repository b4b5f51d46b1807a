solver: {type: tracking, smoothing: 0.3}
beamline: [{type: elegant, file: line.lte}]
chamber: {type: plates, gap: 20 mm}
effects: [csr-1d, space-charge, incoherent-radiation]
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
diagnostics: [{type: statistics, at: {from: 0 m, to: 1.9 m, points: 5}}]
checkpoint: {every: 20}
