# The wake of a Gaussian bunch in one bend. Run it with 'bendlight run FILE', and open the report that it names.
# 'bendlight list' shows every type, 'bendlight describe TYPE' its keys, and 'bendlight check FILE' finds mistakes.

# The model. This case also runs with csr-1d, and more slowly with maxwell or fdtd.
solver: paraxial

# The elements, from s = 0. Every value carries its unit. A positive radius bends towards -x.
# For a lattice file, write - {type: elegant, file: linac.lte, line: BC1}, or the same with madx.
beamline:
  - {type: bend, length: 200 mm, radius: 1 m}
  - {type: drift, length: 100 mm}

# The conducting walls, in full sizes. Others are elliptical, profile, plates and free-space.
chamber: {type: rectangular, width: 60 mm, height: 20 mm}

# The bunch is rigid. With csr-1d or fdtd, add 'particles: 200000' to let it respond to its fields.
source:
  type: gaussian
  charge: 1 nC
  energy: 500 MeV
  sigma-z: 1 mm
  sigma-x: 0.5 mm
  sigma-y: 0.5 mm

# The solver refines until its estimate of the error is below this share of the peak.
tolerance: 0.01

# What to measure. The head of the bunch is at z > 0, and a positive wake is a loss.
diagnostics:
  - wake
  # - {type: impedance, k: {from: 0.5 /mm, to: 3 /mm, points: 100}}

# Formats besides CSV and the report, such as sdds, vtk or zlongit.
outputs: []

# 'bendlight study FILE' runs these variants and compares them. 'bendlight run' leaves them aside.
study:
  vary:
    - {key: solver, values: [paraxial, csr-1d]}
  reference: paraxial
