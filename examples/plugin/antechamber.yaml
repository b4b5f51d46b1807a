# A plugin's discretization beside the built-in one, for an offset beam in a steel pipe with an antechamber.
solver: paraxial
tolerance: 0.03
beamline: [{type: bend, length: 100 mm, radius: 0.5 m}, {type: drift, length: 100 mm}]
chamber:
  type: polygon
  points: [{x: -6 mm, y: -5 mm}, {x: 12 mm, y: -5 mm}, {x: 12 mm, y: 2 mm}, {x: 6 mm, y: 2 mm}, {x: 6 mm, y: 5 mm}, {x: -6 mm, y: 5 mm}]
  beam-offset: {x: -1 mm}
  material: stainless-steel
source: {type: gaussian, sigma-z: 0.8 mm}
diagnostics: [wake]
study:
  vary:
    - {key: discretization.type, values: [staggered, modal]}
