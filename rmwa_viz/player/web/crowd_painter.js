import { Painter } from "./painter.js";

const READABLE_SCALE = 0.42; // below this zoom, only what the step is about has a label
const MOST_LABELS = 250;
const MOST_FADED = 5000; // past this many in sight, unselected arcs fade away altogether
const MOST_THICK = 600; // past this many of one look, hairlines: they read better and draw far faster

/**
 * For large graphs. It draws the arcs itself, many times faster than vis-network, leaves out what is out of
 * sight, and keeps the arcs and names of the current step readable at any zoom.
 */
export class CrowdPainter extends Painter {
  constructor(ctx, scene) {
    super(ctx, scene);
    const { left, right, top, bottom } = scene.sight;
    this.scale = scene.scale;
    this.magnify = Math.max(1, 0.55 / scene.scale);
    // Bits for the sides of the view that a point lies beyond; an arc is out of sight if its ends share one.
    this.beyond = ({ x, y }) => (x < left - 80) | ((x > right + 80) << 1) | ((y < top - 80) << 2) | ((y > bottom + 80) << 3);
    this.sides = this.geometry.points.map(this.beyond);
  }

  below() {
    const { graph, sides, view } = this;
    const byLook = { idle: [], faint: [], selected: [], banned: [], removed: [], cycle: [] };
    graph.arcs.forEach(([tail, head], arc) => sides[tail] & sides[head] || byLook[view.looks[arc]].push(arc));
    const background = byLook.idle.length + byLook.faint.length;
    this.ctx.globalAlpha = Math.min(0.6, Math.max(0.14, 70 / background));
    if (background <= MOST_FADED) for (const look of ["idle", "faint"]) this.arcs(byLook[look], look, 0);
    this.ctx.globalAlpha = byLook.selected.length > MOST_THICK ? 0.45 : 0.8;
    this.arcs(byLook.selected, "selected", 1.4);
    this.ctx.globalAlpha = 1;
    super.below();
    for (const look of ["banned", "removed", "cycle"]) this.arcs(byLook[look], look, STYLE.looks[look].width * 0.55);
    for (const arc of view.arcs.slice(0, MOST_LABELS)) this.arcs([arc], view.looks[arc], STYLE.looks[view.looks[arc]].width * 0.6);
    this.inSight = byLook;
  }

  /** `pixels` is the least width on screen. */
  arcs(arcs, look, pixels) {
    const { ctx, colours, scale } = this;
    const { colour, width, dashes, arrow } = STYLE.looks[look];
    const isHairline = !pixels || arcs.length > MOST_THICK;
    const lineWidth = isHairline ? Math.min(0.99, Math.max(0.6, width * scale)) / scale : Math.max(width, pixels / scale);
    const zoom = Math.max(1, lineWidth / width);
    Object.assign(ctx, { strokeStyle: colours[colour], fillStyle: colours[colour], lineWidth, lineCap: dashes.length ? "round" : "butt" });
    ctx.setLineDash(isHairline && scale < READABLE_SCALE ? [] : dashes.map((dash) => dash * zoom));
    for (const arc of arcs) {
      ctx.beginPath();
      this.geometry.traceArc(ctx, arc);
      ctx.stroke();
      if (scale >= READABLE_SCALE || pixels > 2) this.arrowhead(arc, arrow * (isHairline ? 1 : zoom));
    }
  }

  arrowhead(arc, length) {
    const { ctx, geometry } = this;
    const head = this.graph.arcs[arc][1];
    if (this.sides[head]) return;
    const [near, end] = [geometry.pointOn(arc, 0.95), geometry.points[head]];
    const angle = Math.atan2(end.y - near.y, end.x - near.x);
    const back = (distance, turn = 0) => [distance * Math.cos(angle + turn), distance * Math.sin(angle + turn)];
    const [dx, dy] = back(geometry.reach(angle));
    ctx.beginPath();
    for (const [x, y] of [[0, 0], back(length, 0.32), back(length, -0.32)]) ctx.lineTo(end.x - dx - x, end.y - dy - y);
    ctx.fill();
  }

  above() {
    const { ctx, graph, view, geometry, inSight } = this;
    Object.assign(ctx, { textAlign: "center", textBaseline: "middle" });
    if (this.scale >= READABLE_SCALE) {
      const labelled = (looks) => looks.flatMap((look) => inSight[look]).filter((arc) => !this.beyond(geometry.labelPoint(arc)));
      const [all, chosen] = [labelled(Object.keys(inSight)), labelled(["selected", "banned"])];
      for (const arc of all.length <= MOST_LABELS / 3 ? all : chosen.slice(0, MOST_LABELS)) this.arcLabel(arc);
    }
    if (this.scale >= READABLE_SCALE / 2) graph.vertices.forEach((_, vertex) => this.sides[vertex] || this.vertexText(vertex));
    const arcs = [...new Set([...view.arcs, ...inSight.cycle])].slice(0, 24);
    for (const arc of arcs) this.magnified(geometry.labelPoint(arc), () => this.arcLabel(arc));
    if (this.magnify === 1) return;
    for (const vertex of new Set([graph.root, ...arcs.flatMap((arc) => graph.arcs[arc].slice(0, 2)), ...view.vertices.slice(0, 12)])) {
      const { x, y } = geometry.points[vertex];
      const name = `${graph.vertices[vertex].label}${vertex === graph.root ? ` · ${this.words.root}` : ""}`;
      this.magnified({ x, y }, () => this.pill(name, x, y, "700 25px", 30, this.colours.paper, this.colours.ink));
    }
  }

  magnified({ x, y }, draw) {
    const { ctx, magnify } = this;
    ctx.save();
    ctx.transform(magnify, 0, 0, magnify, x * (1 - magnify), y * (1 - magnify));
    draw();
    ctx.restore();
  }
}
