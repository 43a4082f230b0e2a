// Tracks on a map with no tiles, a list of their keys, and the chosen one's speed and accuracy.

const METRES_PER_DEGREE = 111195;
const RADIANS = Math.PI / 180;
const wrap = degrees => degrees - 360 * Math.round(degrees / 360);

function degreeTicks(low, high, count, sides) {
  return numberTicks(low, high, count).filter(tick => sides === "EW" || Math.abs(tick.at) <= 90).map(({ at, label }) => {
    const angle = wrap(at);
    const side = angle === 0 || Math.abs(angle) === 180 ? "" : sides[angle > 0 ? 0 : 1];
    return { at, label: `${Math.abs(angle).toFixed(label.split(".")[1]?.length ?? (label.includes("e") ? 7 : 0))}°${side}` };
  });
}

/** Maps degrees to metres: a plain grid cut where no track goes, or a view from above for tracks around a pole. */
function projection(tracks) {
  const [south, north] = extent(...tracks.map(track => track.lat));
  const longitudes = Float64Array.from(tracks.flatMap(track => track.lon.filter(lon => lon !== null).map(wrap))).sort();
  let [gap, centre] = [-1, 0];
  longitudes.forEach((lon, i) => {
    const empty = (longitudes[i + 1] ?? longitudes[0] + 360) - lon;
    if (empty > gap) [gap, centre] = [empty, wrap(lon + empty / 2 + 180)];
  });
  if (gap < 330 && (south > 70 || north < -70)) {
    const pole = Math.sign(north);
    const kilometres = (low, high, count) => numberTicks(low / 1000, high / 1000, count)
      .map(({ at, label }) => ({ at: at * 1000, label }));
    const place = (lat, lon) => [Math.sin(lon * RADIANS), -pole * Math.cos(lon * RADIANS)]
      .map(part => part * (90 - pole * lat) * METRES_PER_DEGREE);
    return { place, xTicks: kilometres, yTicks: kilometres, xLabel: `km from the ${pole > 0 ? "North" : "South"} Pole`, seam: Infinity };
  }
  const east = METRES_PER_DEGREE * Math.max(1e-6, Math.cos((south <= north ? south + north : 0) / 2 * RADIANS));
  const ticks = (scale, sides) => (low, high, count) => degreeTicks(low / scale, high / scale, count, sides)
    .map(({ at, label }) => ({ at: at * scale, label }));
  const place = (lat, lon) => [(centre + wrap(lon - centre)) * east, lat * METRES_PER_DEGREE];
  return { place, xTicks: ticks(east, "EW"), yTicks: ticks(METRES_PER_DEGREE, "NS"), xLabel: "", seam: 180 * east };
}

function project(track, place) {
  const points = (lats, lons, wanted) => {
    const pairs = track.time.map((_, i) => (has(lats, i) && has(lons, i) && wanted(i) ? place(lats[i], lons[i]) : [null, null]));
    return { x: pairs.map(pair => pair[0]), y: pairs.map(pair => pair[1]) };
  };
  track.path = points(track.lat, track.lon, () => true);
  track.fixes = points(track.rawLat, track.rawLon, i => !has(track.outlier, i));
  track.wild = points(track.rawLat, track.rawLon, i => has(track.outlier, i));
}

/** A leg across a long silence is dashed, since nothing was seen there. */
function paintPath(chart, track, className, width, seam) {
  const { time, path: { x, y } } = track;
  const silence = track.thinned ? (time.at(-1) - time[0]) / 10 : 30 * median(time.slice(1).map((t, i) => t - time[i]).filter(Boolean));
  let [seen, unseen, last] = ["", "", -1];
  x.forEach((east, i) => {
    if (east === null) return;
    const point = chart.point(east, y[i]);
    const joined = last >= 0 && Math.abs(east - x[last]) < seam;
    const dashed = joined && time[i] - time[last] > silence;
    if (dashed) unseen += `M${chart.point(x[last], y[last])}L${point}`;
    seen += joined && !dashed ? `L${point}` : `M${point}h0`;
    last = i;
  });
  chart.path(seen, className, width);
  chart.path(unseen, `${className} unseen`, 1);
}

function paintScale(chart) {
  const metres = roundStep((chart.xs[1] - chart.xs[0]) / 14);
  if (metres > 3e5) return; // over such distances the scale changes across the map
  const [x, y] = [chart.left + 14, chart.bottom - 14];
  chart.path(`M${x} ${y - 4}v4h${chart.x(metres) - chart.x(0)}v-4`, "curve", 1.2);
  addSvg(chart.canvas, "text", { x: x + 5, y: y - 6 }, metres < 1000 ? `${showNumber(metres)} m` : `${showNumber(metres / 1000)} km`);
}

function probeTracks(chart, data, tracks, x, y) {
  let best = { distance: 30 * (chart.xs[1] - chart.xs[0]) / (chart.right - chart.left) };
  for (const track of tracks) {
    for (const points of [track.path, track.wild]) {
      points.x.forEach((east, i) => {
        const distance = east === null ? Infinity : Math.hypot(east - x, points.y[i] - y);
        if (distance < best.distance) best = { distance, track, i, x: east, y: points.y[i] };
      });
    }
  }
  const { track, i } = best;
  if (!track) return null;
  const position = (label, lats, lons) => has(lats, i) && has(lons, i)
    && [label, [lats[i], lons[i]].map(degrees => degrees.toFixed(5).replace("-", "−")).join(", ")];
  return {
    ...best,
    title: [track.key, showTime(data, track.time[i])].filter(Boolean).join(" · "),
    rows: [
      position(has(track.outlier, i) ? "left out" : "fix", track.rawLat, track.rawLon),
      position("estimate", track.lat, track.lon),
      has(track.sd, i) && ["position sd", `${showNumber(track.sd[i], 2)} m`],
      has(track.speed, i) && ["speed", `${showNumber(track.speed[i], 3)} m/s`],
    ],
  };
}

function addTrackList(parent, tracks, choose) {
  const table = add(add(parent, "div", "scroll"), "table");
  const head = add(add(table, "thead"), "tr");
  ["Key", "Fixes", "Left out", "km", "Top m/s"].forEach(label => add(head, "th", "", label));
  const body = add(table, "tbody");
  for (const track of tracks) {
    track.row = add(body, "tr");
    track.row.tabIndex = 0;
    track.row.onclick = () => choose(track);
    track.row.onkeydown = event => event.key === "Enter" && choose(track);
    const name = add(track.row, "td");
    addSwatch(name, "line", track.colour);
    name.append(track.key);
    [showNumber(track.rows), showNumber(track.outliers), (track.distance / 1000).toFixed(1), track.topSpeed?.toFixed(1) ?? ""]
      .forEach(cell => add(track.row, "td", "", cell));
  }
}

function drawTrackDetail(parent, data, track) {
  const timeline = new Timeline();
  for (const [label, estimate] of [["Speed, m/s", track.speed], ["Standard deviation of the position, m", track.sd]]) {
    if (!estimate) continue;
    const figure = add(parent, "figure");
    const title = [track.key, label].filter(Boolean).join(" · ");
    add(add(figure, "figcaption"), "h3", "", title);
    drawSeries(figure, { title, axis: data.axis, dates: data.dates, time: track.time, thinned: track.thinned, floor: [0], estimate }, timeline);
  }
  if (track.parameters) add(parent, "p", "note", `Parameters: ${track.parameters}`);
  timeline.zoom(null);
}

function drawTracks(figure, data) {
  const tracks = data.tracks.sort((a, b) => b.distance - a.distance);
  tracks.forEach((track, i) => Object.assign(track, { colour: `c${i % 8}`, lat: track.lat ?? [], lon: track.lon ?? [] }));
  const several = tracks.length > 1;
  if (several) add(figure.querySelector("figcaption"), "p", "hint", "Click a track or a key to see it alone");
  addLegend(figure, [["fix", "dot", "observed"], ["estimated path", "line", "estimate"], ["no fixes", "line", "estimate unseen"],
    tracks.some(track => track.outliers) && ["left out", "cross", "outlier"]]);
  const atlas = add(figure, "div", "atlas");
  const detail = add(figure, "div", "detail");
  let [chosen, zoomed, seam] = [null, null, Infinity];
  const shown = () => (chosen ? [chosen] : tracks);
  const plot = {
    square: true,
    view() {
      const { place, ...axes } = projection(shown());
      Object.assign(plot, axes);
      seam = axes.seam;
      tracks.forEach(track => project(track, place));
      const range = axis => {
        const [low, high] = extent(...shown().flatMap(track => [track.path[axis], track.fixes[axis]]));
        return padded([low - 5, high + 5], 0.05);
      };
      return zoomed ?? { x: range("x"), y: range("y") };
    },
    paint(chart) {
      if (chosen) tracks.forEach(track => track !== chosen && paintPath(chart, track, "faded", 1, seam));
      const size = zoomed || shown().length === 1 ? 4.5 : 2.5;
      shown().forEach(track => chart.dots(track.fixes.x, track.fixes.y, "observed", size));
      shown().forEach(track => paintPath(chart, track, track.colour, size > 3 ? 1.8 : 1.3, seam));
      // A wild fix does not stretch the map; it stands at the edge, on its own side.
      const edge = (values, range) => (zoomed ? values : pinned(values, range));
      shown().forEach(({ wild }) => chart.crosses(edge(wild.x, chart.xs), edge(wild.y, chart.ys), "outlier"));
      paintScale(chart);
    },
    probe: (chart, x, y) => probeTracks(chart, data, shown(), x, y),
    click: found => several && found && found.track !== chosen && choose(found.track),
    zoom(box) {
      if (!box && !zoomed) return choose(null);
      zoomed = box;
      chart.draw();
    },
    isZoomed: () => zoomed !== null || chosen !== null,
  };
  const chart = new Chart(atlas, data.title, plot);

  function choose(track) {
    [chosen, zoomed] = [track === chosen ? null : track, null];
    tracks.forEach(each => each.row?.classList.toggle("chosen", each === chosen));
    chosen?.row.scrollIntoView({ block: "nearest" });
    detail.replaceChildren();
    if (tracks.length) drawTrackDetail(detail, data, chosen ?? tracks[0]);
    chart.draw();
  }

  if (several) addTrackList(atlas, tracks, choose);
  choose(null);
  return chart;
}
