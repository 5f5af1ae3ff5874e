// Unpacks the viewer's other modules, which travel compressed as the graph does, and runs them.

import { readSection } from "./sections.js";

try {
  const script = document.createElement("script");
  script.type = "module";
  script.textContent = new TextDecoder().decode(await readSection("viewer"));
  document.body.append(script);
} catch (error) {
  const message = document.getElementById("message");
  if (message) message.textContent = `The graph cannot be shown in this browser. ${error}`;
  document.body.dataset.state = "failed";
}
