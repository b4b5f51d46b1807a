# The new field scheme beside two built-in ones: the error of the phase velocity along z. Build the plugin with
# 'mvn verify' in this folder, then run: bendlight study field-schemes.yaml --plugins target
solver: fdtd
dimensions: 2
steps: 200
chamber: {type: box, length: 120 mm, width: 120 mm}
discretization: {cell: {z: 1 mm, x: 1.25 mm}}
boundaries: {sides: periodic}
source: random-field
diagnostics: [{type: dispersion, angles: 0 deg}]
study:
  vary:
    - {key: stepper, values: [yee, te-tm-explicit, cole-karkkainen]}
  reference: {value: 1}
