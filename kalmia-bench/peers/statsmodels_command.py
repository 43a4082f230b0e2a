"""What a Python user would write in place of two Kalmia commands, with the same output columns.

usage: statsmodels_command.py filter IN.csv OUT.csv    a level at the variances of examples/nile.yaml
       statsmodels_command.py smooth IN.csv OUT.csv    a level, fitted first

A column named id tells series apart.
"""
import sys

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.structural import UnobservedComponents

task, source, target = sys.argv[1:]


def moments(values):
    model = UnobservedComponents(values, "llevel", use_exact_diffuse=True)
    if task == "filter":
        result = model.filter([15099, 1469.1], return_ssm=True)
        return result.filtered_state[0], result.filtered_state_cov[0, 0]
    result = model.fit(disp=False)
    return result.smoothed_state[0], result.smoothed_state_cov[0, 0]


table = pd.read_csv(source)
volume = table["volume"].to_numpy(float)
level, variance = np.empty((2, len(table)))
for rows in table.groupby("id").indices.values() if "id" in table else [slice(None)]:
    level[rows], variance[rows] = moments(volume[rows])
deviation = np.sqrt(variance)
table.assign(volume_estimate=level, volume_estimate_sd=deviation, level=level, level_sd=deviation).to_csv(
    target, index=False
)
