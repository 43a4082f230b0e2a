"""What a Python user would write in place of two Kalmia commands, with the same output columns.

usage: statsmodels_command.py filter IN.csv OUT.csv    a level at the variances of examples/nile.yaml
       statsmodels_command.py smooth IN.csv OUT.csv    a level, fitted first
"""
import sys

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.structural import UnobservedComponents

task, source, target = sys.argv[1:]
table = pd.read_csv(source)
model = UnobservedComponents(table["volume"].to_numpy(float), "llevel", use_exact_diffuse=True)
if task == "filter":
    result = model.filter([15099, 1469.1], return_ssm=True)
    level, variance = result.filtered_state[0], result.filtered_state_cov[0, 0]
else:
    result = model.fit(disp=False)
    level, variance = result.smoothed_state[0], result.smoothed_state_cov[0, 0]
deviation = np.sqrt(variance)
table.assign(volume_estimate=level, volume_estimate_sd=deviation, level=level, level_sd=deviation).to_csv(
    target, index=False
)
