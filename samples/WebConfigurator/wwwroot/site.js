// The page knows no model: it draws the tree that the server sends. The choices live in the address, so a
// configuration can be reloaded or sent to someone.
const hint = "Ask beside anything that is included or not possible.";
const stateWords = { required: "included", impossible: "not possible" };
const byId = id => document.getElementById(id);
const copyOf = id => byId(id).content.firstElementChild.cloneNode(true);
const features = new Map();
const rows = new Map();
let choices = [];
let pending = Promise.resolve();

const choiceOf = name => choices.find(choice => choice.name === name);
const unitOf = feature => feature.attributes.unit?.value ?? "";

// One request at a time, so that quick clicks apply in their order.
function enqueue(action) {
  pending = pending.then(action).catch(() => explain({ description: "The shop did not answer. Please try again." }));
}

async function ask(path, wishes) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(wishes) };
  const response = await fetch(`api/${path}`, wishes && post);
  if (!response.ok)
    throw new Error(response.statusText);
  return response.json();
}

function explain({ description, rules = [], totals = [] }) {
  byId("verdict").textContent = description;
  byId("totals").textContent = totals.map(total => total.description).join(" ");
  byId("rules").replaceChildren(...rules.map(rule => {
    const row = copyOf("rule");
    row.querySelector("q").textContent = rule.description;
    row.querySelector("span").textContent = rule.file ? `${rule.file}, line ${rule.line}` : "";
    return row;
  }));
}

function inWords(values, feature) {
  const ranges = values.ranges.map(({ min, max }) => min === max ? `${min}` : `${min}–${max}`);
  const listed = [...ranges, ...values.texts, ...values.allowsOtherText ? ["any text"] : []].join(", ");
  return listed && `${listed} ${unitOf(feature)}`.trim();
}

function show({ evaluation, changes }) {
  for (const [name, row] of rows) {
    const state = evaluation.states[name];
    const input = row.querySelector("input");
    const takesValue = input.type !== "checkbox";
    const values = Object.hasOwn(changes, name) ? changes[name] : evaluation.values[name];
    const possible = takesValue ? inWords(values, features.get(name)) : "";
    row.dataset.state = state;
    row.querySelector(".state").textContent = possible || (stateWords[state] ?? "");
    row.querySelector("button").hidden = !stateWords[state] || (takesValue && state === "required");
    if (takesValue) {
      input.value = choiceOf(name)?.value ?? "";
    } else {
      input.checked = state === "chosen" || state === "required";

      // Not "disabled", which would take the box away from the keyboard.
      input.ariaDisabled = state in stateWords;
    }
  }
  const count = evaluation.count;
  byId("count").textContent = count === null ? "" : BigInt(count).toLocaleString("en");
  byId("count-label").textContent =
    count === null ? "" : count === "1" ? "product fits your choices" : "products fit your choices";
}

async function choose(wanted) {
  const answer = await ask("evaluate", wanted);
  const conflict = answer.evaluation.conflict;
  if (conflict && wanted.length > 0) {
    await choose(wanted === choices ? [] : choices);
    explain(conflict);
    return;
  }
  choices = wanted;
  history.replaceState(null, "", `?${new URLSearchParams({ choices: JSON.stringify(choices) })}`);
  show(answer);
  explain(conflict ?? { description: hint });
}

async function why(name) {
  explain(await ask(`why?${new URLSearchParams({ name })}`, choices));
}

function set(name, value) {
  const others = choices.filter(choice => choice.name !== name);
  return choose(value === undefined ? others : [...others, { name, value }]);
}

function addBox(input, { name }, row) {
  input.type = "checkbox";
  input.addEventListener("click", event => {
    // The server's answer sets the box.
    event.preventDefault();
    enqueue(() => row.dataset.state in stateWords ? why(name) : set(name, choiceOf(name) ? undefined : true));
  });
}

function addField(input, { name, type, min, max, step }) {
  const isText = type === "string";
  Object.assign(input, isText ? { type: "text" } : { type: "number", min, max, step });
  input.addEventListener("change", () => {
    const value = input.value === "" ? undefined : isText ? input.value : input.valueAsNumber;
    enqueue(() => set(name, value));
  });
}

function addRow(feature) {
  const row = copyOf("item");
  const price = feature.attributes.price;
  row.id = `feature-${feature.name}`;
  row.querySelector(".label").textContent = feature.label;
  row.querySelector(".price").textContent = price ? `${price.value} ${price.unit ?? ""}` : "";
  row.querySelector("button").ariaLabel = `Why? ${feature.label}`;
  row.querySelector("button").addEventListener("click", () => enqueue(() => why(feature.name)));
  (feature.type === "boolean" ? addBox : addField)(row.querySelector("input"), feature, row);
  rows.set(feature.name, row);
  return row;
}

function addSection(title) {
  const section = byId("sections").appendChild(copyOf("section"));
  section.querySelector("legend").textContent = title;
  return section;
}

// A feature that comes with its parent and only holds others leaves nothing to choose.
function isHeading(feature) {
  const group = features.get(feature.parent)?.groups.find(group => group.features.includes(feature.name));
  return feature.type === "boolean" && feature.groups.length > 0 && (!group || group.kind === "mandatory");
}

// Each branch of the root gets a section, and its leaves share one. A parent comes before its children.
function draw(tree) {
  const places = new Map();
  let leaves;
  for (const feature of tree) {
    features.set(feature.name, feature);
    if (feature === tree[0] && isHeading(feature)) {
      document.title = byId("title").textContent = feature.label;
      continue;
    }
    const isBranch = !places.has(feature.parent) && feature.groups.length > 0;
    const { section, depth } = places.get(feature.parent)
      ?? { section: isBranch ? addSection(feature.label) : leaves ??= addSection("More"), depth: 0 };
    const isLegend = isBranch && isHeading(feature);
    places.set(feature.name, { section, depth: isLegend ? depth : depth + 1 });
    if (isLegend)
      continue;
    const row = isHeading(feature) ? Object.assign(copyOf("heading"), { textContent: feature.label }) : addRow(feature);
    section.appendChild(row).style.setProperty("--depth", depth);
  }
}

function choicesInAddress() {
  try {
    return JSON.parse(new URLSearchParams(location.search).get("choices")).filter(choice => rows.has(choice.name));
  } catch {
    return [];
  }
}

byId("reset").addEventListener("click", () => enqueue(() => choose([])));
enqueue(async () => {
  draw(await ask("features"));
  const wanted = choicesInAddress();
  await choose([]);
  await choose(wanted);
});
