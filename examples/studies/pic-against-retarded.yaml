# Section 6.2 of Metzger's dissertation (ETH 22154, 2014): the field of a 2D bunch on the grid, against the Lienard-Wiechert
# field of a rigid one. The second grid is that of its Table 6.1.
solver: fdtd
dimensions: 2
beamline:
  - {type: bend, field: 0.502 T, angle: 5 deg, e1: 2.5 deg, e2: 2.5 deg}
  - {type: drift, length: 0.11 m}
chamber: {type: rectangular, width: 0.2 m}
source: {type: gaussian, charge: 55.44 pC/m, kinetic-energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
diagnostics:
  - {type: field-line, at: [43.637 mm, 87.275 mm, 187.275 mm], z: {from: -3.5 mm, to: 3.5 mm, points: 51}}
study:
  vary:
    - {key: source.particles, values: [~, 500000], names: [rigid, particles]}
    - key: discretization.cell
      values: [{z: 195.5034 um, x: 787.402 um}, {z: 97.7517 um, x: 393.701 um}, {z: 48.87585 um, x: 196.8505 um}]
      names: [coarse, Table 6.1, fine]
  reference: {set: {solver: lienard-wiechert}}
