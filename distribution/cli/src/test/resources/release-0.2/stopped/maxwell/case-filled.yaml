solver: {type: maxwell, modes: 1, window: true, initial-field: closed-form}
dimensions: 3
checkpoint: {every: 40}
beamline:
  - {type: bend, length: 60 mm, radius: 0.3 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
chamber: {type: rectangular, width: 20 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 2 mm, species: electron, start: quiet, seed: 1}
discretization: {type: dg, order: 2, size: 4 mm}
stepper: {type: lserk4}
boundaries: {wall: {type: pec}}
diagnostics:
  - {type: wake, z: {from: -6 mm, to: 6 mm, points: 13}}
outputs:
  - {type: csv}
  - {type: report}
