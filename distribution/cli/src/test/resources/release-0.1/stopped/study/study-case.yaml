solver: csr-1d
beamline:
  - {type: bend, length: 0.5 m, radius: 2 m}
chamber: {type: plates, gap: 100 mm}
source: {type: current-profile, file: current.txt, unit: 0.1 mm, energy: 1 GeV}
diagnostics:
  - {type: wake-rate, at: 0.5 m, z: {from: -0.3 mm, to: 0.3 mm, points: 7}}
study: {warm-up: 0 s, vary: [{key: chamber.gap, values: [10 mm, 100 mm]}]}
