# Table 1 of Bizzozero et al. (FEL 2013): the error of the DG field by order and mesh. The paper judges by its finest run;
# here the reference is the mode sum. Add --set stepper=rk4 for the paper's stepper, which takes hours.
solver: paraxial
beamline: [{type: bend, length: 200 mm, radius: 1 m}]
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
discretization: dg
stepper: {type: pade, degree: 6, step: 2 mm}
diagnostics: [{type: cross-section, k: 8 /mm, points: {x: 31, y: 11}}]
study:
  vary:
    - {key: discretization.order, values: [2, 4, 6, 8]}
    - key: discretization.cells
      values: [{x: 15, y: 5}, {x: 30, y: 10}, {x: 45, y: 15}, {x: 60, y: 20}]
      names: [K = 150, K = 600, K = 1350, K = 2400]
  reference: {set: {discretization: modal, stepper: ~, tolerance: 1e-5}}
