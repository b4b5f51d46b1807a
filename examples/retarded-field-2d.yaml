# The bend of Table 6.1 in Metzger's dissertation (ETH 22154, 2014): the field of a rigid bunch, uniform in y.
solver: lienard-wiechert
dimensions: 2
beamline:
  - {type: bend, field: 0.502 T, angle: 5 deg}
  - {type: drift, length: 0.1 m}
chamber: {type: rectangular, width: 0.2 m}
source: {type: gaussian, charge: 55.44 pC/m, kinetic-energy: 150 MeV, sigma-z: 0.7 mm, sigma-x: 0.7 mm}
diagnostics:
  - {type: field-line, at: [43.6 mm, 87.2 mm, 187.2 mm]}
  - {type: field-map, at: [43.6 mm, 87.2 mm, 187.2 mm]}
outputs: [vtk]
