solver: fdtd
dimensions: 2
beamline: [{type: bend, length: 30 mm, radius: 0.5 m}, {type: quadrupole, length: 10 mm, k1: 5 /m^2}]
chamber: {type: rectangular, width: 16 mm}
source: {type: gaussian, particles: 500, charge: 1 nC/m, energy: 100 MeV, sigma-z: 1 mm, sigma-x: 1 mm}
discretization: {cell: {z: 0.4 mm, x: 0.8 mm}}
diagnostics: [{type: statistics, at: {from: 0 m, to: 40 mm, points: 5}}]
checkpoint: {every: 20}
