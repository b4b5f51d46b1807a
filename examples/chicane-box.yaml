# A chicane in one wide box, like the first bunch compressor of the European XFEL. The chamber and the bunch are our
# own choice: Bizzozero, De Gersem and Gjonaj (IPAC 2017) treat such a case, but give no sizes.
# It takes about eight minutes on two cores, and half of that with --set tolerance=2e-2.
solver: maxwell
tolerance: 1e-2
beamline:
  - {type: drift, length: 0.2 m}
  - {type: bend, length: 0.5 m, angle: -0.1196 rad}
  - {type: drift, length: 1.008 m}
  - {type: bend, length: 0.5 m, angle: 0.1196 rad}
  - {type: drift, length: 1.5 m}
  - {type: bend, length: 0.5 m, angle: 0.1196 rad}
  - {type: drift, length: 1.008 m}
  - {type: bend, length: 0.5 m, angle: -0.1196 rad}
  - {type: drift, length: 0.3 m}
chamber:
  type: outline
  height: 40 mm
  lower: [{z: 0.1 m, x: -20 mm}, {z: 0.1 m, x: -40 mm}, {z: 5.8 m, x: -40 mm}, {z: 5.8 m, x: -20 mm}]
  upper: [{z: 0.1 m, x: 20 mm}, {z: 0.1 m, x: 220 mm}, {z: 5.8 m, x: 220 mm}, {z: 5.8 m, x: 20 mm}]
source: {type: gaussian, charge: 1 nC, sigma-z: 2 mm, sigma-y: 0.5 mm}
diagnostics:
  - wake
  - {type: snapshots, at: {from: 0.5 m, to: 5.5 m, points: 11}}
outputs: [vtk]
