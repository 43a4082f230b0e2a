# Every key of a model of formulas, as format 2 was first written.
format: 2
states: [x, heading]
observations: [range, bearing]
inputs: [speed, mark x]
dynamics_lead: to_next_row
radians: [heading, bearing]
method: unscented
bounds:
  x: [0, .inf]
tables:
  lens:
  - [0, 0]
  - [10, 11]
noise:
  slip: slip_variance
let:
  dx: ${mark x} - x
outputs:
  twice: 2 * x
transition:
  x: x + ($speed + slip) * cos(heading) * dt
process_covariance: [0, "0.01 * dt"]
observation:
  range: lens(dx)
  bearing: atan2(1, dx) - heading
observation_covariance: ["0.01 * dx^2", 0.001]
prior:
  at: first_observation
  mean: ["${mark x} - $range", 0]
  covariance: [1, 0.1]
parameters:
  slip_variance: 0.04
