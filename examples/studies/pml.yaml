# What an absorbing layer 15 mm from a dipole sends back to a probe, for each stepper. Each is compared with the same
# stepper in a box so long that no echo returns in time.
solver: fdtd
dimensions: 2
duration: 0.6 ns
chamber: {type: box, length: 30 mm, width: 200 mm}
discretization: {cell: {z: 1 mm, x: 1.25 mm}}
source: {type: pulse, at: {z: 0 mm}, direction: {x: 1}, frequency: 15 GHz, bandwidth: 20 GHz}
diagnostics: [{type: probe, at: {z: 10 mm}}]
study:
  vary:
    - {key: stepper, values: [yee, adi, adi-divergence-preserving, te-tm-explicit, te-tm-implicit]}
    - key: [boundaries.z, chamber.length]
      values: [[{type: pml, cells: 5}, 30 mm], [{type: pml, cells: 10}, 30 mm], [{type: pml, cells: 20}, 30 mm], [~, 240 mm]]
      names: [5 cells, 10 cells, 20 cells, long box]
  columns: [ex_v_per_m]
  reference: long box
