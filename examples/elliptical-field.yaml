# The radiation field at the end of a bend in an elliptical pipe, saved for ParaView too.
solver: paraxial
tolerance: 3e-3
beamline:
  - {type: bend, length: 200 mm, radius: 1 m}
chamber: {type: elliptical, width: 40 mm, height: 20 mm}
diagnostics:
  - {type: cross-section, k: 4 /mm, points: {x: 161, y: 81}}
outputs: [vtk]
