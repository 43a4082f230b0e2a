# A 3 Ah cell's state of charge, from its current (A, positive when charging) and its voltage. The curve is made up.
states: [charge, relaxation]
bounds: {charge: [0, 1]}
method: iterated
dynamics_lead: into_this_row
tables:
  open_circuit: [[0, 3.0], [0.1, 3.35], [0.3, 3.55], [0.5, 3.7], [0.7, 3.88], [0.9, 4.07], [1, 4.2]]
drift:
  charge: $current / (3600 * 3)
  relaxation: (r1 * $current - relaxation) / tau
diffusion: {charge: 1.0e-8, relaxation: 1.0e-7}
observation:
  voltage: open_circuit(charge) + relaxation + r0 * $current
observation_covariance: 0.01^2
outputs:
  ampere_hours: 3 * charge
parameters: {r0: 0.03, r1: 0.02, tau: 40}
prior:
  at: first_observation
  mean: [0.75, 0]
  covariance: [0.005, 0.0001]
