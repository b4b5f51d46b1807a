# Four dipoles in a pipe that follows the orbit. Echoes from the walls make the impedance resonant.
solver: paraxial
beamline:
  - {type: bend, length: 0.3 m, angle: 0.1 rad}
  - {type: drift, length: 1 m}
  - {type: bend, length: 0.3 m, angle: -0.1 rad}
  - {type: drift, length: 0.5 m}
  - {type: bend, length: 0.3 m, angle: -0.1 rad}
  - {type: drift, length: 1 m}
  - {type: bend, length: 0.3 m, angle: 0.1 rad}
  - {type: drift, length: infinite}
chamber: {type: rectangular, width: 60 mm, height: 20 mm}
source: {type: gaussian, sigma-z: 300 um, charge: 250 pC}
diagnostics:
  - {type: impedance, k: {from: 0.5 /mm, to: 10 /mm, points: 951}}
  - {type: wake, z: {from: -6 mm, to: 1.5 mm, points: 301}}
outputs: [sdds]
