solver: {type: csr-1d, image-space-charge: true, csr: true, bins: 3}
tolerance: 0.001
dimensions: 3
beamline:
  - {type: bend, length: 0.5 m, radius: 2 m, e1: 0 rad, e2: 0 rad}
chamber: {type: plates, gap: 10 mm}
source: {type: current-profile, file: /tmp/stored/current.txt, unit: 0.1 mm, smoothing: 0.05, energy: 1 GeV, species: electron, start: quiet, seed: 1}
diagnostics:
  - {type: wake-rate, at: 0.5 m, z: {from: -0.3 mm, to: 0.3 mm, points: 7}}
outputs:
  - {type: csv}
  - {type: report}
