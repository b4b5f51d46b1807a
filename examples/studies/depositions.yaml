# The noise and the cost of each deposition. The particles are placed at random, and their field in a short bend is
# compared with that of a smooth, rigid bunch on the same grid.
solver: fdtd
dimensions: 2
beamline: [{type: bend, length: 30 mm, radius: 0.5 m}]
chamber: {type: rectangular, width: 20 mm}
source:
  {type: gaussian, particles: 50000, start: random, charge: 55 pC/m, energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
discretization: {cell: {z: 100 um, x: 250 um}}
diagnostics: [{type: field-line, at: 30 mm}]
study:
  vary:
    - {key: deposition.type, values: [esirkepov, villasenor-buneman, zigzag, direct]}
    - {key: deposition.order, values: [1, 2, 3]}
  columns: [es_v_per_m]
  reference: {set: {source.particles: ~, source.start: ~}}
