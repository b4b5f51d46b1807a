# How each wall scheme converges to the three lowest frequencies of a round cavity. The largest error of a wall that is not
# of second order depends on how it happens to cut the cells, so its observed order jumps about.
solver: fdtd
dimensions: 2
duration: 12 ns
chamber: {type: pillbox, radius: 50 mm}
stepper: yee
source: {type: pulse, at: {z: 17 mm, x: 11 mm}, direction: {z: 1, x: 1}, frequency: 3 GHz, bandwidth: 4 GHz}
diagnostics: [{type: resonances, at: {z: -23 mm, x: 9 mm}, from: 1 GHz, to: 3.8 GHz}]
study:
  vary:
    - {key: boundaries.wall, values: [staircase, simplified-conformal, dey-mittra, uniformly-stable-conformal]}
    - key: discretization.cell
      values: [{z: 4 mm, x: 5 mm}, {z: 2 mm, x: 2.5 mm}, {z: 1 mm, x: 1.25 mm}, {z: 0.5 mm, x: 0.625 mm}]
      names: [4 mm, 2 mm, 1 mm, 0.5 mm]
  reference: {file: pillbox-frequencies.csv}
