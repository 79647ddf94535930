import { addRoundedBox } from "./old_browsers.js";
import { fill } from "./dom.js";

// What vis-network cannot draw: halos and rings below the graph, and above it text that covers nothing.

const TYPEFACE = '"Source Sans", "Segoe UI", Roboto, Arial, sans-serif';

export class Painter {
  constructor(ctx, { geometry, view, colours, words }) {
    Object.assign(this, { ctx, geometry, view, colours, words, graph: geometry.graph, magnify: 1 });
  }

  below() {
    const { view, colours, graph } = this;
    for (const group of this.outerGroups()) this.group(group, 0);
    for (const [colour, margin] of view.pointed ? [[colours.group, 21], [colours.grouped, 18]] : []) {
      this.strokeArcs(view.pointed.arcs, colour, 2 * (margin - 3) * this.magnify);
      this.fillVertices(view.pointed.vertices, colour, margin * this.magnify);
    }
    if (view.best) this.strokeArcs(view.best, colours.band, STYLE.sizes.halo * Math.sqrt(this.magnify));
    this.strokeArcs(view.arcs, colours.halo, STYLE.sizes.halo * this.magnify);
    this.fillVertices(view.vertices, colours.halo, 13 * this.magnify);
    if (view.sketch) this.sketch(view.sketch);
    const ringed = graph.arcs.filter((_, arc) => view.looks[arc] === "cycle").map(([, head]) => head);
    this.fillVertices(ringed, colours.cycle, STYLE.sizes.ring * this.magnify + 4);
    this.fillVertices(ringed, colours.paper, 4);
  }

  above() {
    const { ctx, graph } = this;
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
    graph.arcs.forEach((_, arc) => this.arcLabel(arc));
    graph.vertices.forEach((_, vertex) => this.vertexText(vertex));
    for (const { number, arcs } of this.view.groups.filter(Boolean)) {
      const { x, y } = this.geometry.pointOn(arcs[0], this.graph.arcs[arcs[0]][4] < 0.45 ? 0.66 : 0.27);
      this.pill(fill(this.words.group, { number }), x, y, "700 21px", 26, this.colours.paper, this.colours.group);
    }
  }

  outerGroups() {
    const groups = this.view.groups.filter(Boolean);
    const inner = new Set(groups.flatMap((group) => group.inner));
    return groups.filter(({ number }) => !inner.has(number));
  }

  /** An outlined band round the group's cycle, with the groups inside it drawn narrower on top. */
  group(group, depth) {
    const { colours, graph, view } = this;
    const members = [group];
    for (const { inner } of members) members.push(...inner.map((number) => view.groups[number]));
    const arcs = members.flatMap((member) => member.arcs);
    const vertices = new Set(arcs.flatMap((arc) => graph.arcs[arc].slice(0, 2)));
    const margin = 16 - 5.5 * depth;
    for (const [colour, inset] of [
      [colours.group, 0],
      [colours.grouped, 2],
    ]) {
      this.strokeArcs(arcs, colour, 2 * (margin + 12 - inset));
      this.fillVertices(vertices, colour, margin - inset);
    }
    if (depth < 2) for (const number of group.inner) this.group(view.groups[number], depth + 1);
  }

  /** An arc that is being drawn. */
  sketch({ vertex, spot }) {
    const { x, y } = this.geometry.points[vertex];
    Object.assign(this.ctx, { strokeStyle: this.colours.selected, lineWidth: 3 });
    this.ctx.stroke(new Path2D(`M${x} ${y}L${spot.x} ${spot.y}`));
  }

  strokeArcs(arcs, colour, width) {
    const { ctx } = this;
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
    ctx.setLineDash([]);
    for (const arc of arcs) {
      ctx.beginPath();
      this.geometry.traceArc(ctx, arc);
      ctx.stroke();
    }
  }

  fillVertices(vertices, colour, margin) {
    const { ctx } = this;
    ctx.fillStyle = colour;
    for (const vertex of vertices) {
      ctx.beginPath();
      this.geometry.traceVertex(ctx, vertex, margin);
      ctx.fill();
    }
  }

  arcLabel(arc, { x, y } = this.geometry.labelPoint(arc)) {
    const { view, colours } = this;
    const [, , cost, resource] = this.graph.arcs[arc];
    const look = view.looks[arc];
    const considered = view.arcs.includes(arc);
    const quiet = !considered && (look === "idle" || look === "faint");
    const text = view.labels.get(arc) ?? `${cost}, ${resource}`;
    const colour = ["idle", "faint"].includes(look)
      ? colours[quiet ? "muted" : "ink"]
      : colours[STYLE.looks[look].colour];
    const background = considered ? colours.lit : colours.paper;
    const width = this.pill(
      text,
      x,
      y,
      `${quiet ? 500 : 700} ${STYLE.sizes.label}px`,
      STYLE.sizes.labelHeight,
      colour,
      background,
    );
    // Marks go on the outside of a bend, away from the opposite arc.
    const [from, to] = this.graph.arcs[arc].slice(0, 2).map((vertex) => this.geometry.points[vertex]);
    const side = this.graph.arcs[arc][5] && this.geometry.pointOn(arc, 0.5).x > (from.x + to.x) / 2 ? 1 : -1;
    if (look === "banned") this.banMark(x + side * (width / 2 + 10), y);
    if (view.best && view.best.has(arc) !== (view.marks[arc] === "selected")) {
      const [sign, badge] = view.best.has(arc) ? ["+", colours.best] : ["−", colours.cycle];
      this.pill(sign, x + side * (width / 2 + (look === "banned" ? 37 : 12)), y, "700 27px", 26, colours.paper, badge);
    }
  }

  pill(text, x, y, font, height, colour, background) {
    const { ctx } = this;
    ctx.font = `${font} ${TYPEFACE}`;
    const width = ctx.measureText(text).width + 10;
    ctx.fillStyle = background;
    ctx.beginPath();
    addRoundedBox(ctx, x - width / 2, y - height / 2, width, height, 8);
    ctx.fill();
    ctx.fillStyle = colour;
    ctx.fillText(text, x, y + 1);
    return width;
  }

  banMark(x, y) {
    const { ctx, colours } = this;
    ctx.fillStyle = colours.banned;
    ctx.beginPath();
    ctx.arc(x, y, 12, 0, 2 * Math.PI);
    ctx.fill();
    Object.assign(ctx, { strokeStyle: colours.paper, lineWidth: 3 });
    ctx.setLineDash([]);
    ctx.stroke(new Path2D(`M${x - 5} ${y - 5}l10 10m0 -10l-10 10`));
  }

  vertexText(vertex) {
    const { ctx, colours, geometry, graph, view } = this;
    const { x, y } = geometry.points[vertex];
    const { label, budget } = graph.vertices[vertex];
    const [isRoot, isOver] = [vertex === graph.root, view.overspent[vertex]];
    const room = 2 * geometry.halfWidth - 10;
    ctx.fillStyle = colours[isRoot ? "paper" : "ink"];
    ctx.font = `700 ${STYLE.sizes[graph.shape === "dot" ? "name" : "boxName"]}px ${TYPEFACE}`;
    ctx.fillText(label, x, y - 11, room);
    const load = `${view.used[vertex]}${isOver ? " > " : "/"}${budget}`;
    if (isOver) {
      this.pill(load, x, y + 16, `700 ${STYLE.sizes.budget}px`, 23, colours.paper, colours.cycle);
    } else {
      ctx.font = `500 ${STYLE.sizes.budget}px ${TYPEFACE}`;
      ctx.fillText(load, x, y + 15, room - 4);
    }
    if (isRoot) this.pill(this.words.root, x, y - geometry.halfHeight - 5, "700 17px", 20, colours.paper, colours.ink);
  }
}
