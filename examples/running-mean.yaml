# An unknown constant, read in unit noise. With no prior knowledge, the filter is the running mean.
states: [value]
observations: [reading]
transition: 1
process_covariance: 0
observation: 1
observation_covariance: 1
prior: diffuse
