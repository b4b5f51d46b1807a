solver: paraxial
beamline: [{type: bend, length: 200 mm, radius: 1 m}]
chamber: {type: rectangular, width: 30 mm, height: 10 mm}
diagnostics: [{type: impedance, k: {from: 1 /mm, to: 5 /mm, points: 9}}]
checkpoint: {every: 4}
