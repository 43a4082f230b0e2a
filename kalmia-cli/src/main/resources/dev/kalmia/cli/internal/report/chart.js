// A framed SVG chart with a tooltip and drag-to-zoom. Text enters the page only as text nodes.

function add(parent, tag, className = "", text = "") {
  const node = parent.appendChild(document.createElement(tag));
  if (className) node.className = className;
  node.textContent = text;
  return node;
}

function addSvg(parent, tag, attributes = {}, text = "") {
  const node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

const SWATCHES = {
  line: ["M2 5H18", 2], dot: ["M10 5h0", 5], band: ["M0 0H20V10H0Z", 0], cross: ["M7 2l6 6m0-6l-6 6", 1.6],
};

function addSwatch(parent, shape, className) {
  const [d, width] = SWATCHES[shape];
  addSvg(addSvg(parent, "svg", { viewBox: "0 0 20 10" }), "path", { d, class: className, "stroke-width": width });
}

/** Entries are [label, shape, class]; a false one is skipped. */
function addLegend(figure, entries) {
  const legend = add(figure.querySelector("figcaption"), "div", "legend");
  for (const [label, shape, className] of entries.filter(Boolean)) {
    const item = add(legend, "span");
    addSwatch(item, shape, className);
    item.append(label);
  }
}

/**
 * A plot gives: view() -> {x, y} ranges; paint(chart); probe(chart, x, y) -> {title, rows, x, y}; and may give xTicks,
 * yTicks, xLabel, square (equal scales), zoom(box or null) with isZoomed(), and click(probed).
 */
class Chart {
  constructor(parent, label, plot) {
    this.plot = plot;
    this.box = add(parent, "div", "chart");
    this.svg = addSvg(this.box, "svg", { role: "img", "aria-label": label });
    this.reset = add(this.box, "button", "", "Show all");
    this.tip = add(this.box, "div", "tip");
    this.tip.hidden = true;
    this.reset.onclick = this.svg.ondblclick = () => plot.zoom?.(null);
    this.svg.onpointerdown = event => this.press(event);
    this.svg.onpointermove = event => this.move(event);
    this.svg.onpointerup = event => this.release(event);
    this.svg.onpointerleave = this.svg.onpointercancel = () => this.clear();
    new ResizeObserver(() => this.box.clientWidth !== this.width && this.draw()).observe(this.box);
  }

  draw() {
    const { plot, svg } = this;
    this.width = this.box.clientWidth;
    const height = this.box.clientHeight;
    if (!this.width) return;
    svg.replaceChildren();
    svg.setAttribute("viewBox", `0 0 ${this.width} ${height}`);
    this.reset.hidden = !plot.isZoomed?.();
    [this.left, this.right, this.top, this.bottom] = [54, this.width - 10, 8, height - 36];
    ({ x: this.xs, y: this.ys } = plot.view());
    if (plot.square) this.equalise();
    this.drawAxes();
    const frame = [this.left, this.top, this.right - this.left, this.bottom - this.top];
    this.canvas = addSvg(svg, "svg", { x: frame[0], y: frame[1], width: frame[2], height: frame[3], viewBox: frame.join(" ") });
    plot.paint(this);
    this.overlay = addSvg(svg, "g");
  }

  equalise() {
    const [wide, high] = [this.right - this.left, this.bottom - this.top];
    const scale = Math.max((this.xs[1] - this.xs[0]) / wide, (this.ys[1] - this.ys[0]) / high);
    const widen = ([low, top], pixels) => [(low + top - scale * pixels) / 2, (low + top + scale * pixels) / 2];
    [this.xs, this.ys] = [widen(this.xs, wide), widen(this.ys, high)];
  }

  drawAxes() {
    const { plot, svg, right, top, bottom } = this;
    const rows = (plot.yTicks ?? numberTicks)(...this.ys, Math.max(4, (bottom - top) / (plot.square ? 80 : 42)));
    this.left = Math.max(this.left, ...rows.map(tick => 6.6 * tick.label.length + 8));
    const left = this.left;
    const columns = (plot.xTicks ?? numberTicks)(...this.xs, Math.max(2, (right - left) / 85));
    for (const { at, label } of rows) {
      addSvg(svg, "path", { class: "grid", d: `M${left} ${Math.round(this.y(at)) + 0.5}H${right}` });
      addSvg(svg, "text", { x: left - 7, y: this.y(at) + 4, "text-anchor": "end" }, label);
    }
    for (const { at, label, context } of columns) {
      const x = Math.round(this.x(at)) + 0.5;
      if (plot.square) addSvg(svg, "path", { class: "grid", d: `M${x} ${top}V${bottom}` });
      addSvg(svg, "path", { class: "base", d: `M${x} ${bottom + 0.5}v4` });
      addSvg(svg, "text", { x, y: bottom + 18, "text-anchor": "middle" }, label);
      if (context) addSvg(svg, "text", { x, y: bottom + 33, "text-anchor": "middle" }, context);
    }
    addSvg(svg, "path", { class: "base", d: `M${left} ${bottom + 0.5}H${right}` });
    if (!columns.some(tick => tick.context)) {
      addSvg(svg, "text", { x: (left + right) / 2, y: bottom + 34, "text-anchor": "middle" }, plot.xLabel ?? "");
    }
  }

  x(value) { return this.left + (value - this.xs[0]) / (this.xs[1] - this.xs[0]) * (this.right - this.left); }
  y(value) { return this.bottom - (value - this.ys[0]) / (this.ys[1] - this.ys[0]) * (this.bottom - this.top); }

  /** Browsers drop a path with huge coordinates, so a point far outside the frame is pulled in. */
  point(x, y) {
    const near = pixel => Math.max(-1e6, Math.min(1e6, pixel)).toFixed(1);
    return `${near(this.x(x))} ${near(this.y(y))}`;
  }

  path(d, className, width = 1) {
    if (d) addSvg(this.canvas, "path", { d, class: className, "stroke-width": width });
  }

  /** A line that breaks at each null. A lone point still shows, as a dot. */
  line(xs, ys, className, width) {
    const pen = (y, i) => (i > 0 && ys[i - 1] !== null ? `L${this.point(xs[i], y)}` : `M${this.point(xs[i], y)}h0`);
    this.path(ys?.map((y, i) => (y === null ? "" : pen(y, i))).join(""), className, width);
  }

  marks(xs, ys, shape, className, width) {
    this.path(ys?.map((y, i) => (y === null ? "" : `M${this.point(xs[i], y)}${shape}`)).join(""), className, width);
  }

  dots(xs, ys, className, width) { this.marks(xs, ys, "h0", className, width); }
  crosses(xs, ys, className) { this.marks(xs, ys, "m-3.5-3.5l7 7m0-7l-7 7", className, 1.6); }

  band(xs, lower, upper, className) {
    if (!lower || !upper) return;
    let [d, out, back] = ["", [], []];
    for (let i = 0; i <= xs.length; i++) {
      if (i < xs.length && lower[i] !== null && upper[i] !== null) {
        out.push(this.point(xs[i], upper[i]));
        back.push(this.point(xs[i], lower[i]));
      } else if (out.length) {
        d += `M${out.concat(back.reverse()).join("L")}Z`;
        [out, back] = [[], []];
      }
    }
    this.path(d, className);
  }

  bar(from, to, height, className) { this.band([from, to], [0, 0], [height, height], className); }

  pointer(event) {
    const corner = this.svg.getBoundingClientRect();
    const px = Math.max(this.left, Math.min(this.right, event.clientX - corner.left));
    const py = Math.max(this.top, Math.min(this.bottom, event.clientY - corner.top));
    const x = this.xs[0] + (px - this.left) / (this.right - this.left) * (this.xs[1] - this.xs[0]);
    const y = this.ys[0] + (this.bottom - py) / (this.bottom - this.top) * (this.ys[1] - this.ys[0]);
    return { px, py, x, y };
  }

  press(event) {
    this.move(event);
    this.start = this.plot.zoom && event.button === 0 ? this.pointer(event) : null;
    if (this.start && event.isTrusted) this.svg.setPointerCapture(event.pointerId);
  }

  move(event) {
    const at = this.pointer(event);
    this.overlay.replaceChildren();
    this.tip.hidden = true;
    if (!this.start) return this.show(this.plot.probe(this, at.x, at.y), at);
    const [from, to] = this.plot.square ? [this.start.py, at.py] : [this.top, this.bottom];
    addSvg(this.overlay, "path", { class: "brush", d: `M${this.start.px} ${from}H${at.px}V${to}H${this.start.px}Z` });
  }

  release(event) {
    const [from, to] = [this.start, this.pointer(event)];
    this.start = null;
    if (!from) return;
    if (Math.abs(to.px - from.px) > 6) this.plot.zoom({ x: extent([from.x, to.x]), y: extent([from.y, to.y]) });
    else this.plot.click?.(this.plot.probe(this, to.x, to.y));
  }

  clear() {
    this.start = null;
    this.tip.hidden = true;
    this.overlay.replaceChildren();
  }

  show(found, at) {
    if (!found) return;
    const x = this.x(found.x);
    if (x < this.left - 1 || x > this.right + 1) return;
    const d = this.plot.square ? `M${x - 5} ${this.y(found.y)}a5 5 0 1 1 0 .01` : `M${x} ${this.top}V${this.bottom}`;
    addSvg(this.overlay, "path", { class: this.plot.square ? "marker" : "cursor", d });
    this.tip.replaceChildren();
    add(this.tip, "strong", "", found.title);
    for (const [name, value] of found.rows.filter(Boolean)) {
      const row = add(this.tip, "div");
      add(row, "span", "", name);
      add(row, "span", "", value);
    }
    this.tip.hidden = false;
    const wide = this.tip.offsetWidth;
    this.tip.style.left = `${Math.max(0, x + 14 + wide > this.width ? x - 14 - wide : x + 14)}px`;
    this.tip.style.top = `${Math.max(0, Math.min(at.py - 20, this.bottom - this.tip.offsetHeight))}px`;
  }
}
