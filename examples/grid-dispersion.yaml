# The phase velocity of a field scheme against direction and wavelength. TE/TM has none of its error along z.
solver: fdtd
dimensions: 2
steps: 10
chamber: {type: box, length: 240 mm, width: 240 mm}
discretization: {cell: {z: 1 mm, x: 1.25 mm}}
stepper: te-tm-explicit
boundaries: {sides: periodic}
source: random-field
diagnostics: [dispersion]
