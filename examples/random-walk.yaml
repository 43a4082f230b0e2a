# A random walk in unit noise: the level moves by a unit variance each row, and is read with a unit variance.
states: [level]
observations: [reading]
transition: 1
process_covariance: 1
observation: 1
observation_covariance: 1
prior: {at: first_observation, mean: [0], covariance: 1}
