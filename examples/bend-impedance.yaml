# The impedance and wake of one bend in a rectangular pipe: Fig. 4 of Bizzozero et al., FEL 2013.
solver: paraxial
tolerance: 1e-4
beamline:
  - {type: bend, length: 200 mm, radius: 1 m}
  - {type: drift, length: infinite}
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 0.5 mm, charge: 1 nC}
diagnostics:
  - {type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 191}}
  - {type: wake, z: {from: -5 mm, to: 2.5 mm, points: 151}}
