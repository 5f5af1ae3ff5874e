// The state of the page, and when to draw it again.

import { headerBottom, openCards, showNotice } from "./controls/cards.js";
import { keepingFocus } from "./controls/focus.js";
import { Legend } from "./controls/legend.js";
import { Pointer } from "./controls/pointer.js";
import { showSelection } from "./controls/selection_card.js";
import { Selector } from "./controls/selector.js";
import { Table } from "./controls/table.js";
import { reflectQuery } from "./controls/toolbar.js";
import { byId, counted } from "./dom.js";
import { Camera } from "./draw/camera.js";
import { Screen } from "./draw/screen.js";
import { MOST_KEPT_SEEDS, readAddress, writeAddress } from "./query/address.js";
import { answerTo } from "./query/answer.js";
import { emptyQuery } from "./query/query.js";

/** In milliseconds: how long the view rests before the address notes it. */
const ADDRESS_DELAY = 120;

export class Viewer {
  #frame = 0;
  #addressTimer = 0;
  /** Whether the next frame must draw the graph itself, and not only the overlay. */
  #graphIsStale = true;

  /** @param {import("./data/graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.answer = answerTo(graph, emptyQuery(graph));
    this.camera = new Camera(graph.about);
    this.surface = byId("overlay", HTMLCanvasElement);
    this.screen = new Screen(graph, this.camera, () => this.moved());
    this.legend = new Legend(this.screen.overlay.context, graph.about, (change) =>
      this.ask(change),
    );
    this.pointer = new Pointer(this);
    this.pointer.addEventListener("change", () => this.requestFrame(false));
    this.selector = new Selector(this);
    this.table = new Table(this);
  }

  get query() {
    return this.answer.query;
  }

  /** Changes the query. @param {Partial<import("./query/query.js").Query>} change */
  ask(change) {
    const before = this.answer;
    this.answer = answerTo(this.graph, { ...this.query, ...change }, before);
    keepingFocus(() => {
      reflectQuery(this);
      showSelection(this, before);
      this.table.follow(before);
    });
    const isKept = this.query.seeds.length <= MOST_KEPT_SEEDS;
    showNotice(isKept ? "" : "The address cannot keep so large a selection.");
    this.rearrange();
    this.noteAddress();
  }

  /** Shows what the address asks for. @param {string} address */
  openAddress(address) {
    const { query, missing, isOfOther } = readAddress(address, this.graph, this.camera);
    this.ask(query);
    if (isOfOther) this.selector.frame(true);
    if (missing > 0)
      showNotice(
        `${counted(missing, "vertex of the link is", "vertices of the link are")} not in this graph.`,
      );
  }

  /** To be called when the window or the cards have changed. */
  rearrange() {
    document.body.style.setProperty("--top", `${headerBottom() + 8}px`);
    this.legend.arrange(this.query);
    this.moved();
  }

  /** To be called after any change to the camera. */
  moved() {
    this.pointer.hover(-1, -1);
    this.requestFrame(true);
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => this.noteAddress(), ADDRESS_DELAY);
  }

  noteAddress() {
    writeAddress(this.graph, this.camera, this.query);
  }

  /** Downloads what the window shows, without the controls. */
  save() {
    // The browser discards WebGL's picture once it is on the screen.
    this.#graphIsStale = true;
    this.draw();
    this.screen.save();
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#graphIsStale) {
      const controls = Array.from(document.querySelectorAll("header > *"), (it) =>
        it.getBoundingClientRect(),
      );
      const reserved = [this.legend.box, ...openCards(), ...controls].map((box) => box.toJSON());
      this.screen.drawGraph(this.answer, reserved);
    }
    this.#graphIsStale = false;
    this.screen.overlay.draw(this.answer, this.pointer.hovered, this.selector.lasso);
    this.legend.draw(this.camera.dotGrowth);
  }

  /** @param {boolean} withGraph */
  requestFrame(withGraph) {
    this.#graphIsStale ||= withGraph;
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }
}
