// An answer as the terminal shows it, with its plots.

import { make, table } from "./dom.js";

const SYMBOLS = { X: "x", s: "square" };
const DASHES = { "--": "dash", ":": "dot" };
const safe = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"); // Plotly reads some markup

function trace(line, chart) {
  const mode = [line.line !== "None" && line.line !== "" && "lines", line.marker !== "None" && "markers"].filter(Boolean).join("+");
  const symbol = (SYMBOLS[line.marker] ?? "circle") + (line.hollow ? "-open" : "");
  return {
    x: line.x, y: line.y, name: safe(line.name), showlegend: Boolean(line.name), mode,
    line: { color: line.colour, dash: DASHES[line.line] },
    marker: { color: line.colour, symbol, size: line.marker === "." ? 5 : 10 },
    hovertemplate: `${safe(chart.x)}: %{x:,.4~g}<br>${safe(chart.y || line.name)}: %{y:,.5~g}`,
  };
}

// A line right across a plot has values on one axis only.
function rule(line) {
  const [along, across] = line.x ? ["y", "x"] : ["x", "y"];
  return {
    type: "line", [`${along}ref`]: "paper", [`${along}0`]: 0, [`${along}1`]: 1, [`${across}0`]: line[across][0], [`${across}1`]: line[across][0],
    line: { color: line.colour, dash: DASHES[line.line], width: 1 }, name: safe(line.name), showlegend: Boolean(line.name),
  };
}

function plot(place, chart) {
  const { image, bars } = chart;
  const traces = chart.lines.filter((line) => line.x && line.y).map((line) => trace(line, chart));
  if (image) traces.push({
    type: "heatmap", x: image.x, y: image.y, z: image.values, zmin: image.bottom, zmax: image.top, zsmooth: "fast", hoverongaps: false,
    colorscale: image.bottom < 0 ? "RdBu" : "Viridis",
    colorbar: { title: { text: image.unit }, thickness: 10, exponentformat: "none", separatethousands: true }, hovertemplate: `%{z:,.3~r} ${image.unit}<extra></extra>`,
  });
  if (bars) traces.push({
    type: "bar", orientation: "h", x: bars.values, y: bars.names.map(safe), marker: { color: bars.colours }, showlegend: false,
    texttemplate: "%{x:,.3~r}", textposition: "auto", textangle: 0,
  });
  const axis = (text) => ({ title: { text: safe(text), standoff: 6 }, zeroline: false, showgrid: !image, automargin: Boolean(bars), exponentformat: "none", separatethousands: true });
  const layout = {
    title: { text: safe(chart.title), x: 0, font: { size: 13 }, yref: "container", y: 0.97 }, font: { family: "system-ui, sans-serif", size: 11 },
    margin: { l: 60, r: 10, t: 48, b: 38 }, legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    xaxis: axis(chart.x), yaxis: { ...axis(chart.y), rangemode: chart.fromZero ? "tozero" : "normal" },
    shapes: chart.lines.filter((line) => !(line.x && line.y)).map(rule),
  };
  if (image) layout.yaxis.scaleanchor = "x";
  if (bars) Object.assign(layout.yaxis, { type: "category", autorange: "reversed" });
  Object.assign(place, { role: "img", ariaLabel: chart.title || chart.y });
  return Plotly.react(place, traces, layout, { displayModeBar: false, responsive: true });
}

function findings(answer, severity, before = "") {
  const found = answer.findings.filter((finding) => finding.severity === severity);
  const items = found.map((finding) => make("li", {}, `${before}${finding.message} `, make("em", {}, finding.remedy)));
  return items.length > 0 && make("ul", { className: severity }, ...items);
}

// The plots' own elements are kept from one answer to the next, which halves the time to draw them.
export async function showAnswer(place, answer, ...first) {
  const charts = place.querySelector(".charts") ?? make("div", { className: "charts" });
  const wanted = answer.charts ?? [];
  while (charts.children.length > wanted.length) Plotly.purge(charts.removeChild(charts.lastChild));
  while (charts.children.length < wanted.length) charts.append(make("div"));
  const facts = answer.facts.map(([label, text]) => make("tr", {}, make("th", { scope: "row" }, label), make("td", {}, text)));
  const [warnings, notes] = [findings(answer, "warning"), findings(answer, "note")];
  place.replaceChildren(...[
    ...first,
    findings(answer, "unchecked", "Not checked: "),
    charts,
    answer.picture && make("img", { className: "figure", src: answer.picture, alt: "Plots of the result" }),
    make("table", {}, ...facts),
    ...answer.tables.map(({ headings, rows, caption }) =>
      make("div", { className: "scrolls" }, table(headings, rows.slice(0, 200)), caption && make("small", {}, caption))),
    warnings && make("h2", {}, "Warnings"),
    warnings,
    notes && make("h2", {}, "Notes"),
    notes,
  ].filter(Boolean));
  await Promise.all(wanted.map((chart, i) => plot(charts.children[i], chart)));
}

export function clearAnswer(place, ...instead) {
  place.querySelectorAll(".charts > div").forEach((chart) => Plotly.purge(chart));
  place.replaceChildren(...instead);
}
