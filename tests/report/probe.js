// Runs in the test's own page, and measures the pages in its frames.

const pause = () => new Promise((resume) => setTimeout(resume, 50));
const all = (root, selector) => [...root.querySelectorAll(selector)];

function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function labels(page) {
  const found = { count: 0, collisions: [], outside: [], smallest: Infinity };
  for (const svg of all(page, ".panel svg")) {
    const texts = all(svg, "text.name, text.weight");
    const boxes = texts.map((text) => text.getBoundingClientRect());
    texts.forEach((text, index) => {
      const box = boxes[index];
      const ground = text.previousElementSibling.getBoundingClientRect();
      found.count++;
      found.smallest = Math.min(found.smallest, text.getScreenCTM().a * parseFloat(getComputedStyle(text).fontSize));
      if (boxes.slice(0, index).some((other) => overlap(box, other))) found.collisions.push(text.textContent);
      if (box.left < ground.left || box.right > ground.right) found.outside.push(text.textContent);
    });
  }
  return found;
}

async function folding(page) {
  const visible = () => all(page, ".tree .row").filter((row) => row.checkVisibility()).length;
  const summary = page.querySelector(".tree details details summary");
  const rows = [visible()];
  for (let click = 0; click < 3; click++) {
    summary.click();
    await pause();
    rows.push(visible());
  }
  return rows;
}

function picking(page) {
  const choice = page.querySelector(".panel[data-arcs]");
  const thick = () =>
    all(page, ".stage path")
      .filter((path) => parseFloat(getComputedStyle(path).strokeWidth) > 3)
      .map((path) => path.dataset.arc);
  choice.click();
  const lit = thick();
  choice.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  return { wanted: choice.dataset.arcs.split(" "), lit, afterwards: thick() };
}

window.addEventListener("load", async () => {
  await pause();
  const results = {};
  for (const frame of all(document, "iframe")) {
    const page = frame.contentDocument;
    results[frame.id] = {
      labels: labels(page),
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      folding: page.querySelector(".tree") && (await folding(page)),
      picking: page.querySelector(".explorer") && picking(page),
    };
  }
  document.body.textContent = JSON.stringify(results);
});
