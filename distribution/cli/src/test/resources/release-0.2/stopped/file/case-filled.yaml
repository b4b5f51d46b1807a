solver: {type: tracking, smoothing: 0.3, bins: 3, seed: 1}
dimensions: 3
checkpoint: {every: 12}
beamline:
  - {type: bend, length: 0.3 m, radius: 2 m, e1: 0 rad, e2: 0 rad, k1: 0 /m^2, k2: 0 /m^3, higher-orders: [], field-error: 0, faces: both, half-gap: 0 m, fint: 0.5, h1: 0 /m, h2: 0 /m, exact-faces: true, tilt: 0 rad, dx: 0 m, dy: 0 m, dz: 0 m}
  - {type: drift, length: 0.3 m}
chamber: {type: free-space}
source: {type: sdds, file: /tmp/stored/bunch.sdds, rigid: false, filter: adaptive, species: electron}
effects:
  - {type: csr-1d, image-space-charge: true, from: 0 m, to: infinite}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 0.6 m, points: 4}}
  - {type: slices, count: 5}
outputs:
  - {type: sdds, mode: ascii}
  - {type: csv}
  - {type: report}
# sha256 4e7e0c253712a3ae92ce9ad59acfb5af87d177a8a03ed214dd75ee2c14fbc160 /tmp/stored/bunch.sdds
