solver: {type: fdtd, window: true}
dimensions: 2
duration: 3 ns
checkpoint: {every: 20}
chamber: {type: box, length: 40 mm, width: 40 mm}
source: {type: pulse, at: {z: 11 mm, x: 7 mm, y: 0 m}, direction: {z: 1, x: 1, y: 0}, frequency: 4 GHz, bandwidth: 3 GHz}
discretization: {type: grid, cell: {z: 2 mm, x: 2 mm}}
stepper: {type: adi}
boundaries: {z: {type: pml, cells: 10, reflection: 1e-6}, wall: {type: simplified-conformal, method: edge-length}}
diagnostics:
  - {type: probe, at: {z: 0 m, x: 0 m, y: 0 m}, every: 1}
outputs:
  - {type: csv}
  - {type: report}
