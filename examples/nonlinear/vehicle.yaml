# A turning vehicle. A gyroscope with a bias steers the prediction, and GPS corrects it when there is a fix.
states: [x, y, speed, heading, gyro_bias]
radians: [heading]
method: unscented
dynamics_lead: into_this_row
noise: {push: 0.25, gyro_noise: 0.01^2}
let:
  half_turn: ($gyro - gyro_bias + gyro_noise) * dt / 2
  chord: (speed + push * dt / 2) * dt * sinc(half_turn)
transition:
  x: x + chord * cos(heading + half_turn)
  y: y + chord * sin(heading + half_turn)
  speed: speed + push * dt
  heading: heading + 2 * half_turn
process_covariance: {gyro_bias: 1.0e-8 * dt}
observation: {east: x, north: y}
observation_covariance: 9
prior:
  at: first_observation
  mean: {speed: 12, heading: 1}
  covariance: [25, 25, 4, 0.04, 0.0001]
