solver: {type: maxwell, modes: 1}
beamline: [{type: bend, length: 60 mm, radius: 0.3 m}]
chamber: {type: rectangular, width: 20 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 2 mm}
discretization: {order: 2, size: 4 mm}
diagnostics: [{type: wake, z: {from: -6 mm, to: 6 mm, points: 13}}]
checkpoint: {every: 40}
