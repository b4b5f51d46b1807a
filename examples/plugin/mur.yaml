# A pulse in a box whose sides absorb it. Compare what is left with boundaries.sides=pml.
solver: fdtd
dimensions: 2
duration: 1 ns
chamber: {type: box, length: 100 mm, width: 100 mm}
discretization: {cell: {z: 0.5 mm, x: 0.5 mm}}
boundaries: {sides: mur}
source: {type: pulse, at: {z: 0 mm}, direction: {z: 1}, frequency: 20 GHz, bandwidth: 10 GHz}
diagnostics: [{type: field-energy, every: 20}]
