# A self-consistent 2D bunch in a short bend. It takes a few seconds.
solver: fdtd
dimensions: 2
beamline:
  - {type: bend, length: 50 mm, radius: 0.5 m}
  - {type: drift, length: 20 mm}
chamber: {type: rectangular, width: 60 mm}
source: {type: gaussian, particles: 50000, charge: 100 nC/m, energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
diagnostics:
  - statistics
  - wake
  - divergence
  - {type: field-line, at: [25 mm, 50 mm, 70 mm]}
  - {type: snapshots, at: [25 mm, 50 mm, 70 mm]}
  - {type: particles, at: [0 mm, 70 mm], thin: 10}
outputs: [vtk]
