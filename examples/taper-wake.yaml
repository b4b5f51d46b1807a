# A tapered collimator on a straight orbit: its wake, the energy of its field, and pictures for ParaView.
solver: maxwell
beamline:
  - {type: drift, length: 450 mm}
chamber:
  type: profile
  height: 20 mm
  lower: [{s: 0 mm, x: -30 mm}, {s: 100 mm, x: -5 mm}, {s: 150 mm, x: -5 mm}, {s: 250 mm, x: -30 mm}]
  upper: [{s: 0 mm, x: 30 mm}, {s: 100 mm, x: 5 mm}, {s: 150 mm, x: 5 mm}, {s: 250 mm, x: 30 mm}]
source: {type: gaussian, charge: 1 nC, sigma-z: 3 mm, sigma-y: 0.5 mm}
diagnostics:
  - {type: wake, z: {from: -24 mm, to: 15 mm, points: 131}}
  - field-energy
  - snapshots
outputs: [vtk]
