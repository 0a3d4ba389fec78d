// Lets a reader pick series and zoom in time. The page is whole without it.
"use strict";
const SIDE = 1000, MINUTE = 60, DAY = 86400, LEAST_SECONDS = 15 * MINUTE;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720].map(minutes => minutes * MINUTE)
  .concat([1, 2, 4, 7, 14, 28, 56, 112, 364].map(days => days * DAY));

function make(parent, tag, attributes = {}, text = "") {
  const made = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return parent.appendChild(made);
}

function valueAxis(low, high) {
  if (!(high - low >= 0.005) || (low > 0 && low < high / 3)) {
    [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  }
  if (high - low < 0.005) high = low + 1;
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = power * [1, 2, 5, 10].find(times => (high - low) / (power * times) <= 5.5);
  const first = Math.floor(low / step + 1e-9), last = Math.ceil(high / step - 1e-9);
  const [scale, suffix] = step >= 1e5 ? [1e6, "M"] : step >= 5e3 ? [1e3, "k"] : [1, ""];
  const digits = {minimumFractionDigits: Math.max(0, -Math.floor(Math.log10(step / scale) + 1e-9))};
  const label = value => (value / scale).toLocaleString("en-US", digits).replace("-", "\u2212");
  const values = Array.from({length: last - first + 1}, (_, n) => (first + n) * step);
  const ticks = values.map(value => [value, value ? label(value) + suffix : "0"]);
  return {low: first * step, high: last * step, ticks};
}

class Plot {
  constructor(figure) {
    const data = JSON.parse(figure.dataset.plot);
    let edge = data.start;
    this.edges = [edge, ...data.seconds.map(length => edge += length)];
    Object.assign(this, {figure, data, picked: new Set(), whole: [data.start, edge]});
    this.span = this.whole;
    this.svg = figure.querySelector(".plot > svg");
    this.drawn = [...this.svg.children];
    this.addButtons();
    this.listenToDrags();
    figure.classList.add("live");
  }

  addButtons() {
    const bar = make(this.figure, "p", {class: "controls"});
    const button = (text, name, act) =>
      make(bar, "button", {type: "button", "aria-label": name, title: name}, text).onclick = act;
    const move = (by, times) => {
      const width = this.span[1] - this.span[0], middle = this.span[0] + (0.5 + by) * width;
      this.show(middle - times * width / 2, middle + times * width / 2);
    };
    button("+", "Zoom in", () => move(0, 0.5));
    button("\u2212", "Zoom out", () => move(0, 2));
    button("\u2190", "Earlier", () => move(-0.5, 1));
    button("\u2192", "Later", () => move(0.5, 1));
    button("Reset", "Reset", () => { this.picked.clear(); this.show(...this.whole); });
    this.status = make(bar, "span", {"aria-live": "polite"});
    const items = [...this.figure.querySelectorAll(".legend li")];
    this.keys = items.length < 2 ? [] : items.map((item, n) => {
      const parts = [...item.childNodes], key = make(item, "button", {type: "button"});
      key.append(...parts);
      key.onclick = () => { this.picked.delete(n) || this.picked.add(n); this.draw(); };
      return key;
    });
    this.draw();
  }

  listenToDrags() {
    const share = event => {
      const box = this.svg.getBoundingClientRect();
      return Math.min(Math.max((event.clientX - box.left) / box.width, 0), 1);
    };
    this.svg.onpointerdown = down => {
      const from = share(down), box = make(this.svg, "rect", {class: "brush", height: "100%"});
      this.svg.setPointerCapture(down.pointerId);
      this.svg.onpointermove = event => {
        box.setAttribute("x", 100 * Math.min(from, share(event)) + "%");
        box.setAttribute("width", 100 * Math.abs(from - share(event)) + "%");
      };
      this.svg.onpointerup = this.svg.onpointercancel = event => {
        box.remove();
        this.svg.onpointermove = this.svg.onpointerup = this.svg.onpointercancel = null;
        const [start, end] = this.span, shares = [from, share(event)].sort((a, b) => a - b);
        if (event.type === "pointerup" && shares[1] - shares[0] > 0.01) {
          this.show(...shares.map(part => start + part * (end - start)));
        }
      };
    };
  }

  show(start, end) {
    const [first, last] = this.whole, minutes = seconds => MINUTE * Math.round(seconds / MINUTE);
    const width = Math.min(Math.max(minutes(end - start), LEAST_SECONDS), last - first);
    start = Math.min(Math.max(minutes(start), first), last - width);
    this.span = [start, start + width];
    this.draw();
  }

  // The market's clock, whatever the reader's own: as seconds, and as a day and a time.
  local(second) {
    return second + (this.data.offsets.findLast(([from]) => from <= second) ?? [0, 0])[1];
  }

  clock(second) {
    const time = new Date(1000 * this.local(second));
    return [`${MONTHS[time.getUTCMonth()]} ${time.getUTCDate()}`, time.toISOString().slice(11, 16)];
  }

  timeTicks() {
    const [start, end] = this.span, ticks = [];
    const step = STEPS.find(seconds => (end - start) / seconds <= 8.5) ?? STEPS.at(-1);
    const fine = Math.min(step, 15 * MINUTE) === step ? 5 * MINUTE : 15 * MINUTE;
    for (let second = Math.ceil(start / fine) * fine; second <= end; second += fine) {
      if (this.local(second) % step) continue;
      const [day, time] = this.clock(second);
      ticks.push([second, time === "00:00" ? day : time]);
    }
    return ticks;
  }

  // For each series that is shown, its pieces within the span: [start, end, base, top].
  pieces() {
    const {edges, span: [start, end]} = this, above = [], below = [];
    const series = this.data.series.filter((_, n) => !this.picked.size || this.picked.has(n));
    return series.map(({values, kind, ...rest}) => {
      const pieces = [];
      values.forEach((value, n) => {
        if (value === null || edges[n + 1] <= start || edges[n] >= end) return;
        const stack = value >= 0 ? above : below;
        const base = kind === "band" ? -value : kind === "area" ? stack[n] ?? 0 : value;
        const top = kind === "area" ? stack[n] = base + value : value;
        pieces.push([Math.max(edges[n], start), Math.min(edges[n + 1], end), base, top]);
      });
      return {...rest, kind, pieces};
    });
  }

  draw() {
    const {svg, span: [start, end], picked} = this;
    const zoomed = end - start < this.whole[1] - this.whole[0];
    this.keys.forEach((key, n) => key.setAttribute("aria-pressed", picked.has(n)));
    this.figure.classList.toggle("picked", picked.size > 0);
    this.figure.classList.toggle("zoomed", zoomed);
    this.status.textContent = zoomed
      ? this.span.map(second => this.clock(second).join(" ")).join(" to ")
      : "Drag to zoom." + (this.keys.length ? " Pick from the key." : "");
    if (!zoomed && !picked.size) return svg.replaceChildren(...this.drawn);

    const series = this.pieces();
    let low = Infinity, high = -Infinity;
    for (const [, , base, top] of series.flatMap(each => each.pieces)) {
      [low, high] = [Math.min(low, base, top), Math.max(high, base, top)];
    }
    const axis = low > high ? valueAxis(0, 0) : valueAxis(low, high);
    const across = second => +(SIDE * (second - start) / (end - start)).toFixed(2);
    const down = value => +(SIDE * (axis.high - value) / (axis.high - axis.low)).toFixed(2);
    svg.replaceChildren(this.drawn[0]);
    for (const [value, label] of axis.ticks) {
      const y = down(value) / 10 + "%";
      make(svg, "line", {class: value ? "grid" : "zero", x2: "100%", y1: y, y2: y});
      make(svg, "text", {class: "y", x: -7, y, dy: 4}, label);
    }
    this.timeTicks().forEach(([second, label], n, all) => {
      const x = across(second) / 10 + "%", minor = all.length > 5 && n % 2 ? " minor" : "";
      make(svg, "line", {class: "grid", x1: x, x2: x, y2: "100%"});
      make(svg, "text", {class: "x" + minor, x, y: "100%", dy: 17}, label);
    });
    const square = svg.appendChild(this.drawn.at(-1).cloneNode());
    series.reverse().sort((a, b) => a.kind.localeCompare(b.kind));
    for (const {name, colour, kind, pieces} of series) {
      const d = pieces.map(([from, to, base, top], n) => kind === "area" || kind === "band"
        ? `M${across(from)} ${down(base)}V${down(top)}H${across(to)}V${down(base)}z`
        : `${pieces[n - 1]?.[1] === from ? "V" : `M${across(from)} `}${down(top)}H${across(to)}`);
      make(make(square, "path", {class: `${kind} c${colour}`, d: d.join("")}), "title", {}, name);
    }
  }
}

for (const figure of document.querySelectorAll("figure[data-plot]")) new Plot(figure);
