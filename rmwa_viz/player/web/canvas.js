import { Camera } from "./camera.js";
import { CrowdPainter } from "./crowd_painter.js";
import { arcName, el, fill } from "./dom.js";
import { Geometry } from "./geometry.js";
import { Painter } from "./painter.js";

const SCRATCH = el("canvas", { width: 0, height: 0 }).getContext("2d");

/** One vis-network, mounted once. Steps and edits change its data; the camera stays. */
export class GraphCanvas {
  constructor({ onMove, onDrop, onPick } = {}) {
    this.element = el("div.rmwa-canvas", { role: "img", tabindex: 0 });
    this.theme = STYLE.themes.light;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(
      this.element,
      { nodes: this.nodes, edges: this.edges },
      { autoResize: false, physics: false },
    );
    this.camera = new Camera(this);
    this.network.on("beforeDrawing", (ctx) => {
      ctx.save(); // or vis-network would draw its vertices with our last dashes
      this.painter = this.newPainter(ctx);
      this.painter?.below();
      ctx.restore();
    });
    this.network.on("afterDrawing", () => this.painter?.above());
    let home;
    this.network.on("dragStart", ({ nodes: [vertex] }) => {
      if (vertex !== undefined) home = this.network.getPosition(vertex);
    });
    this.network.on("dragEnd", ({ nodes: [vertex] }) => {
      this.network.unselectAll();
      if (vertex === undefined) return;
      const other = this.geometry.vertexUnder(vertex);
      if (other === null) return onMove?.(vertex, this.geometry.points[vertex]);
      // No vertex may hide another.
      this.network.moveNode(vertex, home.x, home.y);
      onDrop?.(vertex, other);
    });
    this.network.on("click", ({ pointer }) => {
      this.network.unselectAll();
      onPick?.(this.pick(pointer.canvas));
    });
    this.element.addEventListener("pointermove", (event) => event.buttons || this.showTip(event));
    // vis-network would make its frame a second tab stop.
    this.element.firstChild.removeAttribute("tabindex");
    document.fonts.ready.then(() => this.network.redraw());
  }

  /** A vertex that the user dragged stays there, unless the new graph itself moves it. */
  setGraph(graph, words, fresh) {
    const before = new Map(
      fresh
        ? []
        : this.geometry?.points.map((live, row) => [this.graph.vertices[row].name, [this.graph.vertices[row], live]]),
    );
    const [width, height] = graph.halfSize.map((half) => 2 * half);
    const box = {
      label: " ",
      margin: 1,
      widthConstraint: width - 2,
      heightConstraint: height - 2,
      shapeProperties: { borderRadius: 10 },
    };
    const nodes = (graph.size === "undrawn" ? [] : graph.vertices).map((vertex, id) => {
      const [old, live] = before.get(vertex.name) ?? [];
      const { x, y } = old?.x === vertex.x && old?.y === vertex.y ? live : vertex;
      return { id, x, y, shape: graph.shape, ...(graph.shape === "box" && box) };
    });
    Object.assign(this, { graph, words, view: null, drawnLooks: [] });
    this.element.dataset.note = graph.size === "undrawn" ? graph.note : "";
    this.quietly(() => {
      this.edges.clear();
      this.nodes.clear();
      this.network.setOptions({ ...graph.options, interaction: { selectConnectedEdges: false, zoomSpeed: 0.6 } });
      this.nodes.add(nodes.map((node) => ({ ...node, ...this.nodeColour(node.id) })));
    });
    this.geometry = new Geometry(
      graph,
      nodes.map(({ id }) => this.network.body.nodes[id]),
    );
    const added = nodes.filter(({ id }) => !before.has(graph.vertices[id].name));
    if (fresh || added.some((node) => !this.camera.sees(node))) this.camera.fit();
  }

  allowDragging({ vertices, view }) {
    this.network.setOptions({ interaction: { dragNodes: vertices, dragView: view } });
  }

  nodeColour(id) {
    if (id === this.graph.root) return { color: this.theme.root };
    return {
      color:
        this.graph.size === "small" ? this.theme.vertex : { ...this.theme.vertex, border: this.theme.colours.idle },
    };
  }

  setTheme(name) {
    if (this.theme === STYLE.themes[name]) return;
    this.theme = STYLE.themes[name];
    if (!this.view) return;
    this.nodes.update(this.geometry.points.map(({ id, x, y }) => ({ id, x, y, ...this.nodeColour(id) })));
    this.drawnLooks = [];
    this.show(this.view);
  }

  /** Draws at once, and sends vis-network only the arcs whose look has changed. */
  show(view) {
    const changed = [];
    view.looks.forEach((look, id) => {
      if (look === this.drawnLooks[id] || this.graph.size !== "small") return;
      const [from, to, , , , smooth] = this.graph.arcs[id];
      changed.push({ id, from, to, look, ...(smooth && { smooth }), ...this.theme.edges[look] });
    });
    Object.assign(this, { view, drawnLooks: view.looks });
    if (changed.length) this.quietly(() => this.edges.update(changed));
    // vis-network ends a line where it last drew the arrowhead, so a new arrowhead must be drawn once before.
    for (const { id } of changed) this.network.body.edges[id].drawArrows(SCRATCH);
    this.network.redraw();
  }

  /** Keeps vis-network from queuing a second drawing of the same picture. */
  quietly(change) {
    this.network.body.emitter.emit("_blockRedraw");
    change();
    this.network.body.emitter.emit("_allowRedraw");
  }

  newPainter(ctx) {
    const { geometry, view, words } = this;
    if (!view || this.graph.size === "undrawn") return null;
    const scene = { geometry, view, words, colours: this.theme.colours };
    if (this.graph.size === "small") return new Painter(ctx, scene);
    return new CrowdPainter(ctx, { ...scene, scale: this.network.getScale(), sight: this.camera.sight });
  }

  pick(spot) {
    const vertex = this.geometry.vertexAt(spot);
    if (vertex !== null || this.graph.size === "undrawn") return { vertex, arc: null, spot };
    const nearest = (arcs) => this.geometry.arcAt(spot, arcs, 12 / this.network.getScale());
    // In a crowd, the arcs that the step points at come first.
    return {
      vertex,
      arc: (this.graph.size === "large" ? nearest(this.view.arcs) : null) ?? nearest(this.graph.arcs.keys()),
      spot,
    };
  }

  showTip({ offsetX: x, offsetY: y }) {
    if (!this.view) return;
    const { vertex, arc } = this.pick(this.network.DOMtoCanvas({ x, y }));
    let tip = "";
    if (vertex !== null)
      tip = fill(this.words.vertex_tip, { ...this.graph.vertices[vertex], used: this.view.used[vertex] });
    if (arc !== null)
      tip = fill(this.words.arc_tip, {
        arc: arcName(this.graph, arc),
        c: this.graph.arcs[arc][2],
        a: this.graph.arcs[arc][3],
      });
    this.element.title = tip;
    this.element.classList.toggle("rmwa-over", tip !== "");
  }
}
