solver: fdtd
dimensions: 2
duration: 3 ns
chamber: {type: box, length: 40 mm, width: 40 mm}
discretization: {cell: {z: 2 mm, x: 2 mm}}
stepper: adi
boundaries: {z: pml}
source: {type: pulse, at: {z: 11 mm, x: 7 mm}, direction: {z: 1, x: 1}, frequency: 4 GHz, bandwidth: 3 GHz}
diagnostics: [{type: probe, at: {z: 0 m}}]
checkpoint: {every: 20}
