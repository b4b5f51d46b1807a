# From elegant and back: its lattice and bunch go in, and bunch.sdds and the impedance zlongit.sdds come out.
# The bunch file holds 4,000 particles of a chirped Gaussian, written by Bendlight in elegant's format.
solver: csr-1d
beamline: [{type: elegant, file: compressor.lte}]
chamber: {type: plates, gap: 20 mm}
source: {type: sdds, file: compressor-bunch.sdds}
diagnostics: [statistics, slices]
outputs: [{type: sdds, mode: binary}, zlongit]
