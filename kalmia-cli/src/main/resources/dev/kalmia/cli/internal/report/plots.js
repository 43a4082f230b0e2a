// The plots of series, innovations and steady-state filters.

const BAND = 1.96;
const has = (column, i) => typeof column?.[i] === "number";
const showTime = (data, time) => (data.dates ? showDate(time) : `${data.axis} ${showNumber(time, 12)}`);

/** The plots of one series share a time axis, and zoom together. */
class Timeline {
  charts = [];
  whole = [Infinity, -Infinity];
  zoomed = null;

  range() { return this.zoomed ?? padded(this.whole, 0.01); }

  zoom(box) {
    this.zoomed = box?.x ?? null;
    this.charts.forEach(chart => chart.draw());
  }
}

function sliced(data, from, to) {
  const lists = Object.entries(data).filter(([, value]) => Array.isArray(value));
  return Object.fromEntries(lists.map(([name, column]) => [name, column.slice(from, to)]));
}

/** The rows within a range of time, and one more on each side so that lines reach the frame. */
function within(data, [from, to]) {
  return sliced(data, Math.max(0, nearest(data.time, from) - 1), nearest(data.time, to) + 2);
}

/** Fits the data and the usual band, but not the vast band of a diffuse start, nor an outlier far off. */
function valueRange(rows, future, floor) {
  const widths = rows.time.map((_, i) => (has(rows.lower, i) && has(rows.upper, i) ? rows.upper[i] - rows.lower[i] : null));
  const usual = median(widths.filter(width => width !== null)) || Infinity;
  const sure = (column, times) => column?.filter((_, i) => widths[i] <= times * usual);
  const range = extent(floor, rows.observed, rows.truth, rows.error, rows.error && [-3, 3], sure(rows.estimate, 20),
    sure(rows.lower, 4), sure(rows.upper, 4), future?.estimate, future?.lower, future?.upper);
  const reach = range[1] - range[0];
  const near = rows.outlier?.filter(value => !(value < range[0] - reach || value > range[1] + reach));
  return padded(extent(range[0] <= range[1] ? range : [], near), 0.06);
}

/** Cuts the rows at each long silence, where the true band is wider than at the rows on either side. */
function unbroken(rows) {
  const steps = rows.time.map((time, i) => time - rows.time[Math.max(0, i - 1)]);
  const silence = 12 * median(steps.filter(Boolean));
  const starts = steps.flatMap((step, i) => (i === 0 || step > silence ? [i] : []));
  return starts.map((start, k) => sliced(rows, start, starts[k + 1]));
}

function paintSeries(chart, data, rows, future) {
  const { time } = rows;
  const crowding = time.length / (chart.right - chart.left);
  // Thinning keeps each stretch's extremes; as dots they would look hollow, so they are joined.
  const cloud = (values, className) => (data.thinned && crowding > 1
    ? chart.line(time, values, className, 1)
    : chart.dots(time, values, className, crowding > 4 ? 2 : crowding > 1 ? 2.6 : crowding > 0.2 ? 4 : 5));
  if (rows.error) chart.band(chart.xs, [-BAND, -BAND], [BAND, BAND], "band expected");
  for (const run of data.thinned ? [rows] : unbroken(rows)) chart.band(run.time, run.lower, run.upper, "band");
  cloud(rows.observed, "observed");
  cloud(rows.error, "observed");
  chart.line(time, rows.truth, "truth", 1.3);
  chart.line(time, rows.estimate, "estimate", crowding > 1 ? 1.3 : 1.8);
  chart.crosses(time, pinned(rows.outlier, chart.ys), "outlier");
  if (future) {
    chart.band(future.time, future.lower, future.upper, "band future");
    chart.line(future.time, future.estimate, "forecast", 1.8);
    if (future.time.length === 1) {
      chart.line([future.time[0], future.time[0]], [future.lower[0], future.upper[0]], "forecast", 1);
      chart.dots(future.time, future.estimate, "forecast", 6);
    }
  }
}

function probeSeries(chart, data, x) {
  const ahead = data.forecast && !(x < (data.time.at(-1) + data.forecast.time[0]) / 2);
  const rows = ahead ? data.forecast : data;
  if (!rows.time.length) return null;
  const i = nearest(rows.time, x);
  const banded = has(rows.lower, i) && has(rows.upper, i);
  const spread = Math.min(chart.ys[1] - chart.ys[0], (banded && 10 * (rows.upper[i] - rows.lower[i])) || Infinity);
  const show = value => showTo(value, Math.min(spread, Math.abs(value) || spread) / 500);
  const row = (label, column) => has(column, i) && [label, show(column[i])];
  return {
    x: rows.time[i],
    title: showTime(data, rows.time[i]),
    rows: [
      row("truth", rows.truth),
      rows.observed && !has(rows.outlier, i) && (row("observed", rows.observed) || ["observed", "missing"]),
      row("left out", rows.outlier),
      row("innovation", rows.error),
      row(ahead ? "forecast" : "estimate", rows.estimate),
      banded && ["95% band", `${show(rows.lower[i])} to ${show(rows.upper[i])}`],
    ],
  };
}

function drawSeries(figure, data, timeline) {
  timeline.whole = extent(timeline.charts.length ? timeline.whole.filter(Number.isFinite) : [], data.time, data.forecast?.time);
  if (data.thinned) add(figure.querySelector("figcaption"), "p", "", "thinned, keeping highs and lows");
  if (data.observed || data.truth || data.forecast) {
    addLegend(figure, [
      data.truth && ["truth", "line", "truth"],
      data.observed && ["observed", "dot", "observed"],
      data.estimate && ["estimate", "line", "estimate"],
      data.lower && ["95% band", "band", "band"],
      data.forecast && ["forecast of a reading", "line", "forecast"],
      data.outlier && ["left out", "cross", "outlier"],
    ]);
  }
  let rows, future;
  const plainTicks = data.time.every(Number.isInteger) ? wholeTicks : numberTicks;
  timeline.charts.push(new Chart(figure, data.title, {
    xLabel: data.dates ? "" : data.axis,
    xTicks: data.dates ? dateTicks : plainTicks,
    view() {
      const x = timeline.range();
      rows = within(data, x);
      future = data.forecast && x[1] >= data.forecast.time[0] ? within(data.forecast, x) : null;
      return { x, y: valueRange(rows, future, data.floor) };
    },
    paint: chart => paintSeries(chart, data, rows, future),
    probe: (chart, x) => probeSeries(chart, data, x),
    zoom: box => timeline.zoom(box),
    isZoomed: () => timeline.zoomed !== null,
  }));
  return timeline.charts.at(-1);
}

/** In a long series the band and the readings hide behind the line, so its end is shown again, closer. */
function drawCloseUp(figure, data) {
  const [fewest, past, ahead] = [600, 160, 52];
  if (!figure.classList.contains("tall") || data.thinned || !(data.time?.length >= fewest)) return [];
  const close = figure.parentNode.insertBefore(document.createElement("figure"), figure.nextSibling);
  close.className = "middling";
  const title = `The last ${past} rows`;
  add(add(close, "figcaption"), "h3", "", title);
  const forecast = data.forecast && sliced(data.forecast, 0, ahead);
  const chart = drawSeries(close, { ...data, ...sliced(data, -past), forecast, title }, new Timeline());
  close.querySelector(".legend")?.remove();
  return [chart];
}

function drawCorrelation(figure, { title, values, limit }) {
  const reach = 1.15 * Math.max(2 * limit, ...values.map(Math.abs));
  return new Chart(figure, title, {
    xLabel: "lag, in rows",
    xTicks: wholeTicks,
    view: () => ({ x: [0.2, values.length + 0.8], y: [-reach, reach] }),
    paint(chart) {
      chart.band(chart.xs, [-limit, -limit], [limit, limit], "band expected");
      values.forEach((value, i) => chart.bar(i + 0.7, i + 1.3, value, Math.abs(value) > limit ? "bar beyond" : "bar"));
    },
    probe(chart, x) {
      const lag = Math.max(1, Math.min(values.length, Math.round(x)));
      return { x: lag, title: `lag ${lag}`, rows: [["autocorrelation", showNumber(values[lag - 1], 2)]] };
    },
  });
}

function drawHistogram(figure, { title, counts, from, width }) {
  const total = counts.reduce((sum, count) => sum + count);
  const expected = z => total * width * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  const grid = multiples(0.05, from, -from);
  return new Chart(figure, title, {
    xLabel: "standard deviations",
    yTicks: wholeTicks,
    view: () => ({ x: [from, -from], y: [0, 1.08 * Math.max(expected(0), ...counts)] }),
    paint(chart) {
      counts.forEach((count, i) => chart.bar(from + (i + 0.06) * width, from + (i + 0.94) * width, count, "bar"));
      chart.line(grid, grid.map(expected), "curve", 1.3);
    },
    probe(chart, x) {
      const i = Math.min(counts.length - 1, Math.floor((x - from) / width));
      const [low, high] = [i, i + 1].map(edge => showNumber(from + edge * width));
      const span = i === 0 ? `below ${high}` : i === counts.length - 1 ? `above ${low}` : `${low} to ${high}`;
      const middle = from + (i + 0.5) * width;
      return { x: middle, title: span, rows: [["rows", showNumber(counts[i])], ["expected", showNumber(expected(middle), 2)]] };
    },
  });
}

/** Curves against frequency, on a logarithmic axis. */
function drawResponse(figure, { title, frequency, curves, unit }) {
  const xs = frequency.map(Math.log10);
  addLegend(figure, curves.map((curve, i) => [curve.name, "line", `c${i % 8}`]));
  const decades = (low, high, count) => wholeTicks(low, high, count)
    .flatMap(({ at }) => (high - low < count / 3 ? [1, 2, 5] : [1]).map(factor => factor * 10 ** at))
    .map(value => ({ at: Math.log10(value), label: showNumber(value, 1) }))
    .filter(tick => tick.at <= high + 1e-9);
  const degrees = (low, high, count) => (high - low < 100 ? numberTicks(low, high, count)
    : multiples(high - low > 270 ? 90 : 45, low, high).map(at => ({ at, label: showNumber(at) })));
  return new Chart(figure, title, {
    xLabel: "frequency, in cycles a sample",
    xTicks: decades,
    yTicks: unit === "°" ? degrees : numberTicks,
    view: () => ({ x: extent(xs), y: padded(extent(...curves.map(curve => curve.values)), 0.06) }),
    paint: chart => curves.forEach((curve, i) => chart.line(xs, curve.values, `c${i % 8}`, 1.8)),
    probe(chart, x) {
      const i = nearest(xs, x);
      return {
        x: xs[i],
        title: `frequency ${showNumber(frequency[i], 3)}, period ${showNumber(1 / frequency[i], 3)}`,
        rows: curves.map(({ name, values }) => has(values, i) && [name, showNumber(values[i], 3) + unit]),
      };
    },
  });
}

function drawPoles(figure, { title, real, imaginary }) {
  const turn = multiples(Math.PI / 90, 0, 2 * Math.PI);
  return new Chart(figure, title, {
    square: true,
    xLabel: "real part",
    view: () => ({ x: [-1.1, 1.1], y: [-1.1, 1.1] }),
    paint(chart) {
      chart.line(turn.map(Math.cos), turn.map(Math.sin), "guide", 1);
      chart.crosses(real, imaginary, "estimate");
    },
    probe(chart, x, y) {
      const distances = real.map((re, i) => Math.hypot(re - x, imaginary[i] - y));
      const i = distances.indexOf(Math.min(...distances));
      const rows = [["real", real[i]], ["imaginary", imaginary[i]], ["modulus", Math.hypot(real[i], imaginary[i])]];
      return { x: real[i], y: imaginary[i], title: "pole", rows: rows.map(([name, value]) => [name, showNumber(value, 8)]) };
    },
  });
}
