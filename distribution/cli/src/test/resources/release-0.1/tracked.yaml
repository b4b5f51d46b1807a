solver: {type: csr-1d, bins: 4, image-space-charge: false}
beamline: [{type: elegant, file: line.lte}]
chamber: {type: plates, gap: 30 mm}
source:
  type: gaussian
  particles: 20000
  charge: 300 pC
  energy: 500 MeV
  energy-spread: 30 keV
  sigma-z: 300 um
  chirp: -45 /m
  twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}
  twiss-y: {emittance: 1 um, beta: 8 m}
diagnostics: [{type: statistics, at: {from: 0 m, to: 5.3 m, points: 6}}]
