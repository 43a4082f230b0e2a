format: 2
observations: [y]
time: day
time_step: "1day"
calendar: "mon-fri"
gate: glitches
components: [level, "slots:5"]
parameters:
  observation_variance: 1
  level_variance: 1
  seasonal_ratio: 0
width: 1.15
members:
- components: [level]
  parameters:
    observation_variance: 0
    level_variance: 1
- components: [constant]
  form: continuous
  transform: log
  parameters:
    observation_variance: 1
