// Draws each figure from the object at the same place in the page's data.

const PAINTERS = {
  series: drawSeries, correlation: drawCorrelation, histogram: drawHistogram,
  response: drawResponse, poles: drawPoles, tracks: drawTracks,
};
const plots = JSON.parse(document.getElementById("plots").textContent);
const timelines = new Map();
const charts = [...document.querySelectorAll("figure")].flatMap((figure, i) => {
  const section = figure.closest("section");
  if (!timelines.has(section)) timelines.set(section, new Timeline());
  return [PAINTERS[plots[i].kind](figure, plots[i], timelines.get(section)), ...drawCloseUp(figure, plots[i])];
});
charts.forEach(chart => chart.draw());
if (charts.some(chart => chart.plot.zoom)) {
  add(document.querySelector("footer"), "div", "hint", "Point at a plot for its values, drag to zoom, and double-click to go back.");
}
