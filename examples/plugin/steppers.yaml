# The new stepper beside two built-in ones, against a stepper of order 11 on the same mesh. Build the plugin with
# 'mvn verify' in this folder, then run: bendlight study steppers.yaml --plugins target
solver: paraxial
beamline: [{type: bend, length: 200 mm, radius: 1 m}]
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
discretization: {type: modal, modes: {x: 20, y: 5}}
diagnostics: [{type: impedance, k: 4 /mm}]
study:
  vary:
    - {key: stepper.type, values: [leapfrog, rk4, ssp-rk3]}
    - {key: stepper.courant, values: [0.2, 0.1, 0.05]}
  reference: {set: {stepper: {type: pade, degree: 6, step: 1 mm}}}
