solver: {type: maxwell, modes: 1, window: true, initial-field: closed-form}
dimensions: 3
checkpoint: {every: 20}
beamline:
  - {type: bend, length: 60 mm, radius: 0.3 m, e1: 0 rad, e2: 0 rad}
chamber: {type: rectangular, width: 20 mm, height: 20 mm}
source: {type: sdds, file: /tmp/stored/bunch.sdds, rigid: true, page: 1, species: electron}
discretization: {type: dg, order: 2, size: 4 mm}
stepper: {type: lserk4}
boundaries: {wall: {type: pec}}
diagnostics:
  - {type: wake, z: {from: -6 mm, to: 6 mm, points: 13}}
outputs:
  - {type: csv}
  - {type: report}
