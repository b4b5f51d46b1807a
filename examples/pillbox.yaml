# A round cavity rung by a current pulse. Its lowest modes are at 2.2949, 3.0542 and 3.3923 GHz.
# Try --set stepper=te-tm-explicit, or --set boundaries.wall=staircase.
solver: fdtd
duration: 25 ns
chamber: {type: pillbox, radius: 50 mm, height: 60 mm}
discretization: {cell: {z: 2 mm, x: 2 mm, y: 2 mm}}
stepper: yee
boundaries: {wall: uniformly-stable-conformal}
source: {type: pulse, at: {z: 17 mm, x: 11 mm, y: 13 mm}, direction: {z: 1, x: 1, y: 1}, frequency: 2.8 GHz, bandwidth: 2 GHz}
diagnostics:
  - {type: resonances, at: {z: -23 mm, x: 9 mm, y: -11 mm}, from: 2 GHz, to: 3.5 GHz}
  - field-energy
  - divergence
  - {type: snapshots, every: 2000}
outputs: [vtk]
