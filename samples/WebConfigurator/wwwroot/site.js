// The choices live in the address, so a configuration can be reloaded or sent to someone.
const hint = "Ask beside anything that is included or not possible.";
const byId = id => document.getElementById(id);
const copyOf = id => byId(id).content.firstElementChild.cloneNode(true);
const items = new Map();
const list = new Intl.ListFormat("en");
let choices = [];
let pending = Promise.resolve();

const labels = names => list.format(names.map(name => items.get(name).label));
const query = names => new URLSearchParams(names.map(name => ["choose", name]));

// One request at a time, so that quick clicks apply in their order.
function enqueue(action) {
  pending = pending.then(action).catch(() => explain("The shop did not answer. Please try again."));
}

async function ask(path) {
  const response = await fetch(`api/${path}`);
  if (!response.ok && response.status !== 409)
    throw new Error(response.statusText);
  return response.json();
}

function explain(verdict, rules = []) {
  byId("verdict").textContent = verdict;
  byId("rules").replaceChildren(...rules.map(rule => {
    const row = copyOf("rule");
    row.querySelector("code").textContent = rule.text;
    row.querySelector("span").textContent = `${rule.file}, line ${rule.line}`;
    return row;
  }));
}

function show(state) {
  for (const [name, { row }] of items) {
    const isChosen = choices.includes(name);
    const forced = isChosen ? undefined : state.forced[name];
    const box = row.querySelector("input");
    box.checked = isChosen || forced === true;

    // Not "disabled", which would take the box away from the keyboard.
    box.ariaDisabled = forced !== undefined;
    row.dataset.state = isChosen ? "chosen" : forced === undefined ? "open" : forced ? "included" : "excluded";
    row.querySelector(".state").textContent = forced === undefined ? "" : forced ? "included" : "not possible";
    row.querySelector("button").hidden = forced === undefined;
  }
  byId("count").textContent = BigInt(state.count).toLocaleString("en");
  byId("count-label").textContent = state.count === "1" ? "bike fits your choices" : "bikes fit your choices";
}

async function choose(wanted) {
  const state = await ask(`state?${query(wanted)}`);
  if (!state.forced) {
    await choose(choices);
    explain(`No bike has ${labels(state.choices)}.`, state.rules);
    return;
  }
  choices = wanted;
  history.replaceState(null, "", `?${query(choices)}`);
  show(state);
  explain(hint);
}

async function why(name) {
  const reason = await ask(`why?feature=${encodeURIComponent(name)}&${query(choices)}`);
  const cause = reason.choices.length > 0 ? ` with ${labels(reason.choices)}` : "";
  explain(`${labels([name])} ${reason.value ? "is included" : "is not possible"}${cause}.`, reason.rules);
}

function toggle(name, row) {
  if (row.dataset.state === "included" || row.dataset.state === "excluded")
    return why(name);
  return choose(choices.includes(name) ? choices.filter(other => other !== name) : [...choices, name]);
}

function addItem(section, { name, label }) {
  const row = section.appendChild(copyOf("item"));
  row.id = `feature-${name}`;
  row.querySelector(".label").textContent = label;
  row.querySelector("button").ariaLabel = `Why? ${label}`;
  row.querySelector("button").addEventListener("click", () => enqueue(() => why(name)));
  row.querySelector("input").addEventListener("click", event => {
    // The server's answer sets the box.
    event.preventDefault();
    enqueue(() => toggle(name, row));
  });
  items.set(name, { label, row });
}

byId("reset").addEventListener("click", () => enqueue(() => choose([])));
enqueue(async () => {
  for (const { title, items: offered } of await ask("catalogue")) {
    const section = byId("sections").appendChild(copyOf("section"));
    section.querySelector("legend").textContent = title;
    offered.forEach(item => addItem(section, item));
  }
  await choose(new URLSearchParams(location.search).getAll("choose").filter(name => items.has(name)));
});
