# Table 6.1 of Metzger's dissertation (ETH 22154, 2014), self-consistent, on a moving window. Compare its field-line with
# that of retarded-field-2d.yaml, whose bunch is rigid.
solver: fdtd
dimensions: 2
beamline:
  - {type: bend, field: 0.502 T, angle: 5 deg, e1: 2.5 deg, e2: 2.5 deg}
  - {type: drift, length: 0.11 m}
chamber: {type: rectangular, width: 0.2 m}
source:
  {type: gaussian, particles: 500000, charge: 55.44 pC/m, kinetic-energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
discretization: {cell: {z: 97.7517 um, x: 393.701 um}}
diagnostics:
  - {type: field-line, at: [43.6 mm, 87.2 mm, 187.2 mm]}
  - statistics
outputs: [sdds]
