# Energy spread and emittance in a rectangular magnet, as in section 6.3 of Metzger's dissertation (ETH 22154, 2014), but
# in 3D so that the grid and the 1D model can agree in energy. For the latter, add --set solver=csr-1d --set discretization=
# Their emittances differ by the transverse force: see studies/transverse-force.yaml.
solver: fdtd
beamline:
  - {type: bend, length: 0.15 m, radius: 1 m, e1: 0.075 rad, e2: 0.075 rad}
  - {type: drift, length: 0.05 m}
chamber: {type: rectangular, width: 40 mm, height: 10 mm}
source:
  type: gaussian
  particles: 100000
  charge: 1 nC
  energy: 1 GeV
  sigma-z: 0.3 mm
  twiss-x: {emittance: 1 um, beta: 80 m}
  twiss-y: {emittance: 1 um, beta: 175 m}
discretization: {cell: {z: 37.5 um, x: 100 um, y: 200 um}}
diagnostics: [statistics, wake]
