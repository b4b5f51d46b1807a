# The plugin's element and effect. The beam comes to a focus at the end, and loses R Q c/(2 sqrt(pi) sigma) = 8,457 eV.
solver: tracking
effects: [{type: resistance, ohms: 50}]
beamline: [{type: plasma-lens, focal-length: 2 m}, {type: drift, length: 2 m}]
chamber: free-space
source: {type: gaussian, particles: 20000, charge: 1 nC, energy: 1 GeV, sigma-z: 1 mm, sigma-x: 1 mm, sigma-y: 1 mm}
diagnostics: [statistics]
