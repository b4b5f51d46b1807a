solver: {type: tracking, smoothing: 0.3, bins: 3, seed: 1}
dimensions: 3
checkpoint: {every: 20}
beamline:
  - {type: elegant, file: /tmp/stored/line.lte, wakes: true, exact-faces: false}
chamber: {type: plates, gap: 20 mm}
source: {type: gaussian, sigma-z: 300 um, twiss-x: {emittance: 1 um, beta: 12 m, alpha: 1}, twiss-y: {emittance: 1 um, beta: 8 m, alpha: 0}, charge: 300 pC, energy: 200 MeV, species: electron, particles: 2000, energy-spread: 30 keV, chirp: -20 /m, start: quiet, seed: 1}
effects:
  - {type: csr-1d, image-space-charge: true, from: 0 m, to: infinite}
  - {type: space-charge, from: 0 m, to: infinite}
  - {type: incoherent-radiation, excitation: true, from: 0 m, to: infinite}
diagnostics:
  - {type: statistics, at: {from: 0 m, to: 1.9 m, points: 5}}
outputs:
  - {type: csv}
  - {type: report}
# sha256 979b0586dabc8df5b5df5e4e940e5200f532aab29650b810bcd0d8fa3efbe4e5 /tmp/stored/line.lte
# sha256 79b2c0abba6d09088283b11ed433d8689fb2eb9eb44c52e2457c19e5a601c17d /tmp/stored/wake.sdds
