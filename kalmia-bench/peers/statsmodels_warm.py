"""Times statsmodels once it is loaded.

usage: statsmodels_warm.py filter|smooth PROBLEM SECONDS
       statsmodels_warm.py monthly|airline|co2 CSV SECONDS

The first prints the best nanoseconds a row, then a state's means and variances; Peers.java gives the file's layout.
The second prints the best nanoseconds for a fit, then its parameters.
"""
import sys
import time
import warnings

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace import kalman_smoother
from statsmodels.tsa.statespace.sarimax import SARIMAX
from statsmodels.tsa.statespace.structural import UnobservedComponents

MODELS = {
    "monthly": lambda y: UnobservedComponents(y, "lltrend", seasonal=12, use_exact_diffuse=True),
    "airline": lambda y: SARIMAX(y, order=(0, 1, 1), seasonal_order=(0, 1, 1, 12), use_exact_diffuse=True),
    "co2": lambda y: UnobservedComponents(
        y, "lltrend", freq_seasonal=[{"period": 52.18, "harmonics": 3}], use_exact_diffuse=True
    ),
}


def best_of(work, seconds):
    """Returns the least nanoseconds that the work took, and its result."""
    times = []
    while not times or sum(times) < seconds * 1e9:
        start = time.perf_counter_ns()
        result = work()
        times.append(time.perf_counter_ns() - start)
    return min(times), result


def read_problem(path):
    numbers = np.fromfile(path)
    n, m, rows = numbers[:3].astype(int)
    a, q, c, r, y = np.split(numbers[3:], np.cumsum([n * n, n * n, m * n, m * m]))
    a, q = a.reshape(n, n), q.reshape(n, n)
    model = kalman_smoother.KalmanSmoother(
        m, n, transition=a, selection=np.eye(n), state_cov=q, design=c.reshape(m, n), obs_cov=r.reshape(m, m)
    )
    model.bind(y.reshape(rows, m).copy())
    # Its prior holds at the first row, and the benchmarks' unit prior one step before.
    model.initialize_known(np.zeros(n), a @ a.T + q)
    # Otherwise it may freeze a covariance that is only near its limit, and fail the check of the answers.
    model.tolerance = 0
    return model, rows


def main(task, path, seconds):
    if task in MODELS:
        values = pd.read_csv(path).iloc[:, -1].to_numpy()
        nanoseconds, fit = best_of(lambda: MODELS[task](values).fit(disp=False), seconds)
        return [nanoseconds, *fit.params]
    model, rows = read_problem(path)
    if task == "filter":
        nanoseconds, _ = best_of(model.loglike, seconds)
        result = read_problem(path)[0].filter()
        return [nanoseconds / rows, *result.filtered_state[:, -1], *result.filtered_state_cov[:, :, -1].diagonal()]
    wanted = kalman_smoother.SMOOTHER_STATE | kalman_smoother.SMOOTHER_STATE_COV
    nanoseconds, result = best_of(lambda: model.smooth(smoother_output=wanted), seconds)
    return [nanoseconds / rows, *result.smoothed_state[:, 0], *result.smoothed_state_cov[:, :, 0].diagonal()]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(*(repr(float(number)) for number in main(sys.argv[1], sys.argv[2], float(sys.argv[3]))))
