solver: paraxial
tolerance: 0.001
dimensions: 3
checkpoint: {every: 4}
beamline:
  - {type: bend, length: 200 mm, radius: 1 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
chamber: {type: rectangular, width: 30 mm, height: 10 mm}
discretization: {type: modal}
stepper: {type: eigenmodes}
boundaries: {wall: {type: pec}}
diagnostics:
  - {type: impedance, k: {from: 1 /mm, to: 5 /mm, points: 9}, ringing: true}
outputs:
  - {type: csv}
  - {type: report}
