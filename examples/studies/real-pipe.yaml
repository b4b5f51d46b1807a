# The Zeuthen chicane in free space, between plates 20 mm apart, and in an aluminium pipe of 40 x 20 mm. The pipe adds the echoes
# of its side walls and its resistance. The report overlays the mean energy along the chicane, and study.csv has the final emittance.
solver: tracking
beamline:
  - {type: bend, length: 0.500194828 m, angle: 2.77 deg, e2: 2.77 deg}
  - {type: drift, length: 5.005848944 m}
  - {type: bend, length: 0.500194828 m, angle: -2.77 deg, e1: -2.77 deg}
  - {type: drift, length: 1 m}
  - {type: bend, length: 0.500194828 m, angle: -2.77 deg, e2: -2.77 deg}
  - {type: drift, length: 5.005848944 m}
  - {type: bend, length: 0.500194828 m, angle: 2.77 deg, e1: 2.77 deg}
  - {type: drift, length: 2 m}
chamber: {type: rectangular, width: 40 mm, height: 20 mm, material: aluminium}
effects: [chamber-wake]
source:
  type: gaussian
  particles: 100000
  charge: 1 nC
  energy: 5 GeV
  energy-spread: 10 keV
  sigma-z: 200 um
  chirp: -36 /m
  twiss-x: {emittance: 1 um, beta: 40 m, alpha: 2.6}
  twiss-y: {emittance: 1 um, beta: 13 m, alpha: 1.0}
diagnostics: [statistics]
study:
  vary:
    - key: [chamber, effects]
      values:
        - [free-space, [csr-1d]]
        - [{type: plates, gap: 20 mm}, [csr-1d]]
        - [{type: rectangular, width: 40 mm, height: 20 mm, material: aluminium}, [chamber-wake]]
      names: [free space, plates, pipe]
  reference: pipe
  headline: final_emittance_x_m
  warm-up: 0 s
