# Figures 4.2, 4.4, 4.7 and 4.9 of Metzger's dissertation (ETH 22154, 2014): the phase velocity along one axis, as the cell
# along it changes at a fixed step. That axis is x here, and eta is the step over that cell. Wavelengths count in the cell
# of eta = 0.58. Yee is beyond its stability limit at eta = 1, so that variant is refused.
solver: fdtd
steps: 4
chamber: {type: box, length: 6.9282 mm, width: 207.846 mm, height: 400 mm}
discretization: {cell: {z: 1.73205 mm, x: 1.73205 mm, y: 100 mm}}
stepper: {type: yee, step: 0.9999 mm}
boundaries: {sides: periodic}
source: random-field
diagnostics: [{type: dispersion, angles: 90 deg, cells-per-wavelength: [4, 5, 6, 8, 10, 15, 20]}]
study:
  vary:
    - {key: stepper.type, values: [yee, adi, te-tm-implicit, te-tm-explicit]}
    - key: discretization.cell.x
      values: [2.1650625 mm, 1.73205 mm, 1.38564 mm, 1.004087 mm]
      names: [eta 0.46, eta 0.58, eta 0.72, eta 1]
  reference: {value: 1}
