# Fang's (2,4) scheme beside two of second order: the phase velocity of a 24 mm wave along x, as the cell along it shrinks.
# The step is so short that the error in time does not count, so the column 'order' shows the order in space.
solver: fdtd
dimensions: 2
steps: 4
chamber: {type: box, length: 8 mm, width: 48 mm}
discretization: {cell: {z: 2 mm, x: 2 mm}}
stepper: {type: fang, step: 0.01 mm}
boundaries: {sides: periodic}
source: {type: plane-wave, direction: {x: 1}, wavelength: 24 mm}
diagnostics: [{type: dispersion, angles: 90 deg, cells-per-wavelength: 12}]
study:
  vary:
    - {key: stepper.type, values: [yee, te-tm-explicit, fang]}
    - {key: discretization.cell.x, values: [4 mm, 2 mm, 1 mm]}
  reference: {value: 1}
