// Unpacks the controls and the viewer's other modules, which travel compressed as the graph does.

import { readSection } from "./data/sections.js";

try {
  const [markup, code] = new TextDecoder().decode(await readSection("viewer")).split("\0");
  document.body.insertAdjacentHTML("afterbegin", markup);
  const script = document.createElement("script");
  script.type = "module";
  script.textContent = code;
  document.body.append(script);
} catch (error) {
  const message = document.getElementById("message");
  if (message) message.textContent = `The graph cannot be shown in this browser. ${error}`;
  document.body.dataset.state = "failed";
}
