import { arcName, el, fill } from "./dom.js";
import { CrowdPainter } from "./crowd_painter.js";
import { Geometry } from "./geometry.js";
import { Painter } from "./painter.js";

const LARGEST_FIT = 2;
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };
const PAN_KEYS = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] };
const SCRATCH = el("canvas", { width: 0, height: 0 }).getContext("2d");

/** One vis-network, mounted once. Steps and edits change its data; the camera stays. */
export class GraphCanvas {
  constructor({ onMove, onPick } = {}) {
    this.element = el("div.rmwa-canvas", { role: "img", tabindex: 0, onkeydown: (event) => this.steer(event) });
    this.theme = STYLE.themes.light;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(this.element, { nodes: this.nodes, edges: this.edges }, { autoResize: false, physics: false });
    this.cameraMoved = false;
    this.network.on("beforeDrawing", (ctx) => {
      ctx.save(); // or vis-network would draw its vertices with our last dashes
      this.painter = this.newPainter(ctx);
      this.painter?.below();
      ctx.restore();
    });
    this.network.on("afterDrawing", () => this.painter?.above());
    this.network.on("zoom", () => (this.cameraMoved = true));
    this.network.on("dragEnd", ({ nodes: [vertex] }) => {
      this.cameraMoved = true;
      this.network.unselectAll();
      if (vertex !== undefined) onMove?.(vertex, this.geometry.points[vertex]);
    });
    this.network.on("click", ({ pointer }) => {
      this.network.unselectAll();
      onPick?.(this.pick(pointer.canvas));
    });
    this.element.addEventListener("pointermove", (event) => event.buttons || this.showTip(event));
    // vis-network would make its frame a second tab stop.
    this.element.firstChild.removeAttribute("tabindex");
    new ResizeObserver(() => this.resize()).observe(this.element);
    document.fonts.ready.then(() => this.network.redraw());
  }

  /** A vertex that the user dragged stays there, unless the new graph itself moves it. */
  setGraph(graph, words, fresh) {
    const before = new Map(fresh ? [] : this.geometry?.points.map((live, row) => [this.graph.vertices[row].name, [this.graph.vertices[row], live]]));
    const [width, height] = graph.halfSize.map((half) => 2 * half);
    const box = { label: " ", margin: 1, widthConstraint: width - 2, heightConstraint: height - 2, shapeProperties: { borderRadius: 10 } };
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
    this.geometry = new Geometry(graph, nodes.map(({ id }) => this.network.body.nodes[id]));
    const added = nodes.filter(({ id }) => !before.has(graph.vertices[id].name));
    if (fresh || added.some((node) => !this.inSight(node))) this.fit();
  }

  /** With the focus on the picture, + and − zoom, and Shift with an arrow pans. */
  takesKey({ target, key, shiftKey, ctrlKey, metaKey }) {
    return target === this.element && !ctrlKey && !metaKey && (key in ZOOM_KEYS || (shiftKey && key in PAN_KEYS));
  }

  steer(event) {
    if (!this.takesKey(event)) return;
    event.preventDefault();
    const [{ x, y }, scale] = [this.network.getViewPosition(), this.network.getScale()];
    const [dx, dy] = PAN_KEYS[event.key] ?? [0, 0];
    this.cameraMoved = true;
    this.network.moveTo({ position: { x: x + dx / scale, y: y + dy / scale }, scale: scale * (ZOOM_KEYS[event.key] ?? 1) });
  }

  allowDragging({ vertices, view }) {
    this.network.setOptions({ interaction: { dragNodes: vertices, dragView: view } });
  }

  /** The other canvas follows this one's camera, and both fit round both graphs. */
  leads(other) {
    this.twin = other;
    for (const event of ["zoom", "dragging"]) {
      this.network.on(event, () => {
        other.cameraMoved = true;
        other.network.moveTo({ position: this.network.getViewPosition(), scale: this.network.getScale() });
      });
    }
  }

  nodeColour(id) {
    return { color: this.theme[id === this.graph.root ? "root" : "vertex"] };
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
    const { geometry, view, words, network, element } = this;
    if (!view || this.graph.size === "undrawn") return null;
    const scene = { geometry, view, words, colours: this.theme.colours };
    if (this.graph.size === "small") return new Painter(ctx, scene);
    const [from, to] = [{ x: 0, y: 0 }, { x: element.clientWidth, y: element.clientHeight }].map((corner) => network.DOMtoCanvas(corner));
    return new CrowdPainter(ctx, { ...scene, scale: network.getScale(), sight: { left: from.x, top: from.y, right: to.x, bottom: to.y } });
  }

  /** Brings what the step is about into view. */
  follow({ arcs, vertices, looks }) {
    const concerned = [...arcs, ...looks.flatMap((look, arc) => (look === "cycle" ? arc : []))];
    const spots = this.geometry.spots([...vertices, ...concerned.flatMap((arc) => this.graph.arcs[arc].slice(0, 2))], []);
    if (!spots.length) return this.quietly(() => this.fit());
    this.cameraMoved = true;
    this.quietly(() => this.lookAt(this.geometry.bounds(spots), 0.7, 0.85));
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || !clientHeight) return;
    const camera = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (this.cameraMoved) this.network.moveTo(camera);
    else this.fit();
    this.network.redraw();
  }

  fit() {
    this.cameraMoved = false;
    if (!this.graph || !this.element.clientWidth) return;
    if (!this.geometry.points.length) return this.network.moveTo({ position: { x: 400, y: 250 }, scale: 0.9 });
    const spots = [this, this.twin].flatMap((each) => (each?.geometry?.points.length ? each.geometry.spots(each.graph.vertices.keys(), each.graph.arcs.keys()) : []));
    this.lookAt(this.geometry.bounds(spots), LARGEST_FIT);
  }

  lookAt({ left, right, top, bottom }, largest, share = 1) {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min((share * clientWidth) / (right - left), (share * clientHeight) / (bottom - top), largest);
    this.network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale });
  }

  inSight(point) {
    const { x, y } = this.network.canvasToDOM(point);
    return x > 0 && y > 0 && x < this.element.clientWidth && y < this.element.clientHeight;
  }

  pick(spot) {
    const vertex = this.geometry.vertexAt(spot);
    if (vertex !== null || this.graph.size === "undrawn") return { vertex, arc: null, spot };
    const nearest = (arcs) => this.geometry.arcAt(spot, arcs, 12 / this.network.getScale());
    // In a crowd, the arcs that the step points at come first.
    return { vertex, arc: (this.graph.size === "large" ? nearest(this.view.arcs) : null) ?? nearest(this.graph.arcs.keys()), spot };
  }

  showTip({ offsetX: x, offsetY: y }) {
    if (!this.view) return;
    const { vertex, arc } = this.pick(this.network.DOMtoCanvas({ x, y }));
    let tip = "";
    if (vertex !== null) tip = fill(this.words.vertex_tip, { ...this.graph.vertices[vertex], used: this.view.used[vertex] });
    if (arc !== null) tip = fill(this.words.arc_tip, { arc: arcName(this.graph, arc), c: this.graph.arcs[arc][2], a: this.graph.arcs[arc][3] });
    this.element.title = tip;
    this.element.classList.toggle("rmwa-over", tip !== "");
  }
}
