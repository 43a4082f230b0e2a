# The Nile's yearly flow as a random walk seen in noise, at the variances that Durbin and Koopman publish.
states: [level]
observations: [volume]
transition: 1
process_covariance: 1469.1
observation: 1
observation_covariance: 15099
prior: diffuse
