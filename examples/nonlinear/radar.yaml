# A target that moves at nearly constant velocity, seen in range and bearing from the origin.
states: [x, y, vx, vy]
radians: [bearing]
noise: {ax: push_variance, ay: push_variance}
transition:
  x: x + vx * dt + ax * dt^2 / 2
  y: y + vy * dt + ay * dt^2 / 2
  vx: vx + ax * dt
  vy: vy + ay * dt
observation:
  range: hypot(x, y)
  bearing: atan2(y, x)
observation_covariance: {range: 25, bearing: 0.02^2}
outputs:
  speed: hypot(vx, vy)
parameters:
  push_variance: 0.04
prior:
  at: first_observation
  mean: [-900, 400, 0, -8]
  covariance: [2500, 2500, 9, 9]
