solver: {type: tracking, smoothing: 0.3}
beamline: [{type: bend, length: 0.3 m, radius: 2 m}, {type: drift, length: 0.3 m}]
chamber: free-space
source: {type: sdds, file: bunch.sdds}
diagnostics: [{type: statistics, at: {from: 0 m, to: 0.6 m, points: 4}}, {type: slices, count: 5}]
outputs: [sdds]
checkpoint: {every: 12}
