// Ticks and labels for numbers and dates. Dates are seconds since 1970, shown with no zone.

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY = 86400;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200]
  .concat([1, 2, 7, 14].map(days => days * DAY));

function showNumber(value, digits = 5) {
  const size = Math.abs(value);
  const whole = size < 1e12 ? Math.floor(Math.log10(size)) + 1 : 0;
  const rounded = Number(value.toPrecision(Math.min(15, Math.max(1, digits, whole))));
  const text = size !== 0 && (size < 1e-4 || size >= 1e12)
    ? rounded.toExponential().replace("+", "")
    : rounded.toLocaleString("en-US", { maximumFractionDigits: 20, useGrouping: size >= 1e4 });
  return text.replaceAll("-", "−");
}

/** Shows a value to a resolution, so that a large offset does not hide what changes. */
function showTo(value, resolution) {
  return showNumber(value, Math.floor(Math.log10(Math.abs(value) || 1)) - Math.floor(Math.log10(resolution)) + 1);
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999);
}

function multiples(step, low, high, offset = 0) {
  const first = Math.ceil((low - offset) / step - 1e-9);
  const count = Math.floor((high - offset) / step + 1e-9) - first + 1;
  return Array.from({ length: count > 0 ? Math.min(count, 200) : 0 }, (_, i) => (first + i) * step + offset);
}

function numberTicks(low, high, count, finest = 0) {
  let step = roundStep((high - low) / count);
  if (multiples(step, low, high).length < 3) step = roundStep(step * 0.39);
  step = Math.max(finest, step);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const plain = decimals <= 6 && Math.max(-low, high) < 1e12;
  const style = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: Math.max(-low, high) >= 1e4 };
  return multiples(step, low, high).map(at => ({
    at,
    label: plain ? at.toLocaleString("en-US", style).replace("-", "−") : showTo(at, step * 1.001),
  }));
}

const wholeTicks = (low, high, count) => numberTicks(low, high, count, 1);

function isoDate(seconds) {
  const date = new Date(Math.round(seconds * 1000));
  return Number.isNaN(date.getTime()) ? String(seconds) : date.toISOString().replace("T", " ").slice(0, -1);
}

function showDate(seconds) {
  return isoDate(seconds).replace(/\.000$/, "").replace(/ 00:00:00$/, "");
}

function dateTicks(low, high, count) {
  const rough = (high - low) / count;
  if (rough > 8 * DAY) return calendarTicks(low, high, rough / (30.44 * DAY));
  const step = rough < 0.5 ? Math.max(0.001, roundStep(rough)) : CLOCK_STEPS.find(seconds => seconds >= rough);
  const monday = step >= 7 * DAY ? 4 * DAY : 0;
  let before = "";
  return multiples(step, low, high, monday).map(at => {
    const date = new Date(Math.round(at * 1000));
    const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
    const year = String(date.getUTCFullYear());
    const clock = isoDate(at).slice(-12).slice(0, step < 1 ? 12 : step < 60 ? 8 : 5);
    const [label, context] = step >= DAY ? [day, year] : [clock, `${day} ${year}`];
    const tick = { at, label, context: context === before ? "" : context };
    before = context;
    return tick;
  });
}

function calendarTicks(low, high, roughMonths) {
  const step = [1, 2, 3, 6].find(months => months >= roughMonths) ?? 12 * Math.max(1, roundStep(roughMonths / 12));
  const monthOf = seconds => new Date(seconds * 1000).getUTCFullYear() * 12 + new Date(seconds * 1000).getUTCMonth();
  return multiples(step, monthOf(low), monthOf(high))
    .map(index => {
      const year = Math.floor(index / 12);
      const month = index - 12 * year;
      return { at: new Date(0).setUTCFullYear(year, month, 1) / 1000, label: step >= 12 ? `${year}` : `${MONTHS[month]} ${year}` };
    })
    .filter(tick => tick.at >= low);
}

/** The range of the numbers in some lists; nulls and absent lists are skipped. */
function extent(...lists) {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list ?? []) {
      if (value === null) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

function padded([low, high], share) {
  if (!(low <= high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-13 * size ? (high - low) * share : size * 0.01 || 1;
  return [low - margin, high + margin];
}

/** Moves the values beyond a range to just inside it. */
function pinned(values, [low, high]) {
  const inset = (high - low) / 80;
  return values?.map(value => (value === null ? null : value < low ? low + inset : value > high ? high - inset : value));
}

function median(values) {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** The index of the sorted value nearest to a target. */
function nearest(sorted, target) {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < target) low = middle; else high = middle;
  }
  return target - sorted[low] <= sorted[high] - target ? low : high;
}
