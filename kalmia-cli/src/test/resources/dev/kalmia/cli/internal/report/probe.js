// Uses the page by pointer events, and replaces it with lines of what it saw.
{
  const seen = [];
  const note = (name, value) => seen.push(`${name}: ${value}`);
  const count = selector => document.querySelectorAll(selector).length;
  const texts = (root, selector) => [...root.querySelectorAll(selector)].map(node => node.textContent);
  const send = (chart, type, x) => {
    const corner = chart.svg.getBoundingClientRect();
    chart.svg.dispatchEvent(new PointerEvent(type, { clientX: corner.left + chart.x(x), clientY: corner.top + 50 }));
  };
  const day = number => Date.UTC(2020, 0, 1 + number) / 1000;
  try {
    note("title", document.title);
    note("heading", document.querySelector("section h3").textContent);
    note("images", count("img"));
    note("fetched", performance.getEntriesByType("resource").length + count("[src], [href]"));
    note("figures without a chart", count("figure:not(:has(.chart path))"));
    note("broken paths", [...document.querySelectorAll('path[d*="NaN"], path[d*="Infinity"]')].map(path => path.outerHTML));
    charts.forEach(chart => chart.xs.forEach(edge => send(chart, "pointermove", edge)));

    const [signal, state] = charts.filter(chart => chart.box.closest("section"));
    note("dates", texts(signal.svg, "text").filter(text => text.endsWith("2020")).filter(text => /^[A-Z]/.test(text)).join("|"));
    send(signal, "pointermove", day(50));
    note("hover", texts(signal.tip, "strong, span").join("|"));
    send(signal, "pointermove", day(102));
    note("hover on the forecast", texts(signal.tip, "strong, span").join("|"));
    send(signal, "pointerdown", day(10));
    send(signal, "pointerup", day(20));
    note("zoomed together", Math.abs(state.xs[0] - day(10)) < 86400 && Math.abs(state.xs[1] - day(20)) < 86400);
    signal.reset.click();
    note("back again", state.xs[0] < day(0) && state.xs[1] > day(102));

    note("antimeridian", ["179.6°E", "179.6°W"].every(label => texts(charts[0].svg, "text").includes(label)));
    const rows = [...document.querySelectorAll(".atlas tbody tr")];
    rows.forEach(row => row.click());
    rows.find(row => row.textContent.startsWith("moored")).click();
    note("chosen", document.querySelector(".detail h3").textContent);
  } catch (problem) {
    faults.push(problem);
  }
  note("faults", faults.join("; "));
  document.body.replaceChildren(Object.assign(document.createElement("pre"), { textContent: encodeURIComponent(seen.join("\n")) }));
}
