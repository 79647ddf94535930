import { Painter } from "./painter.js";

const READABLE_SCALE = 0.42; // below this zoom, only what the step is about has a label
const NAMED_SCALE = 0.3;
const MOST_FADED = 5000; // past this many in sight, unselected arcs fade away altogether
const MOST_THICK = 150; // past this many of one look, hairlines: they read better and draw far faster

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
    this.beyond = ({ x, y }) =>
      (x < left - 80) | ((x > right + 80) << 1) | ((y < top - 80) << 2) | ((y > bottom + 80) << 3);
    this.sides = this.geometry.points.map(this.beyond);
  }

  below() {
    const { graph, sides, view } = this;
    const byLook = { idle: [], faint: [], selected: [], banned: [], removed: [], cycle: [] };
    graph.arcs.forEach(([tail, head], arc) => sides[tail] & sides[head] || byLook[view.looks[arc]].push(arc));
    const background = byLook.idle.length + byLook.faint.length;
    this.ctx.globalAlpha = Math.min(0.6, Math.max(0.14, 70 / background));
    this.isFaded = background > MOST_THICK;
    if (background <= MOST_FADED) for (const look of ["idle", "faint"]) this.arcs(byLook[look], look, 0);
    this.ctx.globalAlpha = Math.min(0.8, Math.max(0.06, 9 / Math.sqrt(byLook.selected.length)));
    this.arcs(byLook.selected, "selected", 1.4);
    this.ctx.globalAlpha = 1;
    super.below();
    for (const look of ["banned", "removed", "cycle"]) this.arcs(byLook[look], look, STYLE.looks[look].width * 0.55);
    for (const arc of view.arcs.slice(0, MOST_THICK))
      this.arcs([arc], view.looks[arc], STYLE.looks[view.looks[arc]].width * 0.6);
    this.inSight = byLook;
  }

  /** `pixels` is the least width on screen. */
  arcs(arcs, look, pixels) {
    const { ctx, colours, scale } = this;
    const { colour, width, dashes, arrow } = STYLE.looks[look];
    const isHairline = !pixels || arcs.length > MOST_THICK;
    const lineWidth = isHairline
      ? Math.min(0.99, Math.max(0.6, width * scale)) / scale
      : Math.max(width, pixels / scale);
    const zoom = Math.max(1, lineWidth / width);
    Object.assign(ctx, {
      strokeStyle: colours[colour],
      fillStyle: colours[colour],
      lineWidth,
      lineCap: dashes.length ? "round" : "butt",
    });
    ctx.setLineDash(isHairline && scale < READABLE_SCALE ? [] : dashes.map((dash) => dash * zoom));
    for (const arc of arcs) {
      ctx.beginPath();
      this.geometry.traceArc(ctx, arc);
      ctx.stroke();
      if ((scale >= READABLE_SCALE && !isHairline) || pixels > 2) this.arrowhead(arc, arrow * (isHairline ? 1 : zoom));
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

  /** Labels in order of importance. One that would cover another, or a vertex, is left out. */
  above() {
    const { ctx, graph, view, geometry, inSight, magnify, scale } = this;
    Object.assign(ctx, { textAlign: "center", textBaseline: "middle" });
    const taken = [];
    const claim = ({ x, y }, w, h) =>
      !taken.some((box) => Math.abs(box.x - x) < box.w + w && Math.abs(box.y - y) < box.h + h) &&
      taken.push({ x, y, w, h });
    const current = [...new Set([...(view.pointed?.arcs ?? []), ...view.arcs, ...inSight.cycle])].slice(0, 24);
    if (scale >= NAMED_SCALE) graph.vertices.forEach((_, vertex) => this.sides[vertex] || this.vertexText(vertex));
    const named =
      magnify === 1
        ? []
        : [...(view.pointed?.vertices ?? []), ...view.vertices.slice(0, 12), ...current.flatMap((arc) => graph.arcs[arc].slice(0, 2)), graph.root];
    for (const vertex of new Set(named)) {
      const point = geometry.points[vertex];
      const name = `${graph.vertices[vertex].label}${vertex === graph.root ? ` · ${this.words.root}` : ""}`;
      if (!claim(point, (7 * name.length + 5) * magnify, 15 * magnify)) continue;
      this.magnified(point, () =>
        this.pill(name, point.x, point.y, "700 25px", 30, this.colours.paper, this.colours.ink),
      );
    }
    for (const arc of current) {
      const point = [0.5, 0.35, 0.65, 0.2, 0.8]
        .map((t) => geometry.pointOn(arc, t))
        .find((spot) => !this.beyond(spot) && claim(spot, 30 * magnify, 15 * magnify));
      if (point) this.magnified(point, () => this.arcLabel(arc, point));
    }
    if (scale < READABLE_SCALE) return;
    geometry.points.forEach(
      ({ x, y }, vertex) => this.sides[vertex] || taken.push({ x, y, w: geometry.halfWidth, h: geometry.halfHeight }),
    );
    const others = [
      ...inSight.banned,
      ...(inSight.selected.length <= MOST_THICK ? inSight.selected : []),
      ...(this.isFaded ? [] : [...inSight.faint, ...inSight.idle]),
    ];
    for (const arc of others) if (!current.includes(arc) && claim(geometry.labelPoint(arc), 32, 15)) this.arcLabel(arc);
  }

  magnified({ x, y }, draw) {
    const { ctx, magnify } = this;
    ctx.save();
    ctx.transform(magnify, 0, 0, magnify, x * (1 - magnify), y * (1 - magnify));
    draw();
    ctx.restore();
  }
}
