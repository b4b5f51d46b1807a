# Table 2 of Bizzozero et al. (FEL 2013): the error of five-point differences with leapfrog, against the mode sum.
solver: paraxial
beamline: [{type: bend, length: 200 mm, radius: 1 m}]
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
discretization: {type: finite-difference, order: 2}
stepper: leapfrog
diagnostics: [{type: cross-section, k: 8 /mm, points: {x: 61, y: 21}}]
study:
  vary:
    - key: discretization.cells
      values: [{x: 60, y: 20}, {x: 120, y: 40}, {x: 180, y: 60}, {x: 240, y: 80}]
      names: [61 x 21, 121 x 41, 181 x 61, 241 x 81]
  reference: {set: {discretization: modal, stepper: ~, tolerance: 1e-5}}
