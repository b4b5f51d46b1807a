solver: fdtd
dimensions: 2
beamline: [{type: bend, length: 30 mm, radius: 0.5 m}]
chamber: {type: rectangular, width: 12 mm}
source: {type: gaussian, particles: 2000, charge: 1 nC/m, energy: 100 MeV, sigma-z: 1 mm, sigma-x: 1 mm}
discretization: {cell: {z: 0.33 mm, x: 1 mm}}
diagnostics: [{type: statistics, at: {from: 0 m, to: 30 mm, points: 4}}, field-energy]
checkpoint: {every: 30}
