# The case of docs/tutorial.md. It tunes the phase of a linac and the angle of its chicane for a peak current of 250 A at the
# least emittance. injector.sdds holds 8,000 particles of a rounded flat top, written by Bendlight in elegant's format.
solver: tracking
effects: [csr-1d, space-charge]
beamline: [{type: elegant, file: linac.lte}]
chamber: free-space
source: {type: sdds, file: injector.sdds}
diagnostics: [statistics, slices]

# For 'bendlight study'.
study:
  vary:
    - {key: beamline.0.set.L1.phase, from: 50 deg, to: 66 deg, points: 5}

# For 'bendlight optimise'.
optimise:
  vary:
    - {key: beamline.0.set.L1.phase, from: 48 deg, to: 64 deg}
    - {key: beamline.0.set.theta, from: 0.075, to: 0.105}
  minimise: final_emittance_x_m
  keep:
    final_peak_current_a: {from: 245 A, to: 255 A}
    final_rms_energy_ev: {to: 3 MeV}
