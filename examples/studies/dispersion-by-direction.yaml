# Figures 4.3, 4.5, 4.8 and 4.10 of Metzger's dissertation (ETH 22154, 2014): the phase velocity against wavelength and
# direction. Its x is our z. Yee and ADI step at 1/sqrt(3) of a cubic cell, and TE/TM at one cell along z.
solver: fdtd
steps: 4
chamber: {type: box, length: 60 mm, width: 60 mm, height: 60 mm}
discretization: {cell: {z: 1 mm, x: 1 mm, y: 1 mm}}
boundaries: {sides: periodic}
source: random-field
diagnostics:
  - type: dispersion
    angles: [0 deg, 22.5 deg, 45 deg, 54.7356 deg, 90 deg]
    cells-per-wavelength: [4, 5, 6, 10, 15, 20]
study:
  vary:
    - key: [stepper, discretization.cell]
      values:
        - [{type: yee, step: 0.57735 mm}, {z: 1 mm, x: 1 mm, y: 1 mm}]
        - [{type: adi, step: 0.57735 mm}, {z: 1 mm, x: 1 mm, y: 1 mm}]
        - [te-tm-implicit, {z: 1 mm, x: 1.7321 mm, y: 1.7321 mm}]
        - [te-tm-explicit, {z: 1 mm, x: 1.7321 mm, y: 1.7321 mm}]
      names: [yee, adi, te-tm-implicit, te-tm-explicit]
    - {key: diagnostics.0.azimuth, values: [0 deg, 45 deg]}
  reference: {value: 1}
