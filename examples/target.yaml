# A target on a line, seen once a second by a range sensor with an error of 2 m.
# Each second brings a random acceleration of 1 m/s^2, which adds half of itself to the position.
states: [position, velocity]
observations: [range]
transition: [[1, 1], [0, 1]]
process_covariance: [[0.25, 0.5], [0.5, 1]]
observation: [[1, 0]]
observation_covariance: 4
prior: {at: first_observation, mean: [0, 0], covariance: [100, 25]}
