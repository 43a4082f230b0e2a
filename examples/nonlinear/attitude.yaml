# Roll and pitch from an inertial unit: gyroscopes (rad/s) turn the estimate, and gravity (m/s²) corrects it.
# These angles fail at a pitch of ±90°; use a quaternion for a body that goes there.
states: [roll, pitch, bias_x, bias_y]
radians: [roll]
dynamics_lead: into_this_row
noise: {nx: 0.02^2, ny: 0.02^2, nz: 0.02^2}
let:
  p: $gx - bias_x + nx
  q: $gy - bias_y + ny
  r: $gz + nz
transition:
  roll: roll + (p + (q * sin(roll) + r * cos(roll)) * tan(pitch)) * dt
  pitch: pitch + (q * cos(roll) - r * sin(roll)) * dt
process_covariance: {bias_x: 1.0e-7 * dt, bias_y: 1.0e-7 * dt}
observation:
  ax: -9.81 * sin(pitch)
  ay: 9.81 * sin(roll) * cos(pitch)
  az: 9.81 * cos(roll) * cos(pitch)
observation_covariance: 0.25
outputs:
  roll_degrees: roll * 180 / pi
  pitch_degrees: pitch * 180 / pi
prior:
  at: first_observation
  mean: 0
  covariance: [0.01, 0.01, 0.0004, 0.0004]
