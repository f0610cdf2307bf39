// Draws the features of any model, and shows where each stands.
import { byId, copyOf, money } from "./dom.js";

const stateWords = { required: "included", impossible: "not possible", declined: "declined" };
const rows = new Map();
const sections = new Map();
export const features = new Map();

const isForced = state => state === "required" || state === "impossible";
const isIn = state => state === "required" || state === "chosen";
const unitOf = feature => feature.attributes.unit?.value ?? "";
const groupOf = feature => features.get(feature.parent)?.groups.find(group => group.features.includes(feature.name));

export function inWords({ name, value }) {
  const feature = features.get(name);
  if (typeof value === "boolean")
    return value ? feature.label : `no ${feature.label}`;
  return `${feature.label} ${value} ${unitOf(feature)}`.trim();
}

// The names that cannot stay when this one is chosen.
export function rivalsOf(name) {
  const group = groupOf(features.get(name));
  return group?.kind === "alternative" ? group.features : [];
}

// Each branch of the root gets a section, and its leaves share one. A parent comes before its children.
export function draw(model, actions) {
  const places = new Map();
  let leaves;
  for (const feature of model.features) {
    features.set(feature.name, feature);
    if (feature === model.features[0] && isHeading(feature)) {
      document.title = byId("title").textContent = feature.label;
      continue;
    }
    const isBranch = !places.has(feature.parent) && feature.groups.length > 0;
    const { section, depth } = places.get(feature.parent)
      ?? { section: isBranch ? addSection(feature.label) : leaves ??= addSection("More"), depth: 0 };
    const isLegend = isBranch && isHeading(feature);
    places.set(feature.name, { section, depth: isLegend ? depth : depth + 1 });
    sections.set(feature.name, section);
    if (isLegend)
      continue;
    const row = isHeading(feature) ? newHeading(feature) : newRow(feature, model.price, actions);
    section.appendChild(row).style.setProperty("--depth", depth);
  }
}

export function show({ evaluation, changes }, choices) {
  const states = evaluation.states;
  for (const [name, row] of rows) {
    const values = Object.hasOwn(changes, name) ? changes[name] : evaluation.values[name];

    // A tick takes the place of a chosen rival, so that is no reason to grey it out.
    const isRival = states[name] === "impossible" && rivalsOf(name).some(rival => states[rival] === "chosen");
    const state = isRival && features.get(name).type === "boolean" ? "open" : states[name];
    showRow(row, features.get(name), state, values, choices.find(choice => choice.name === name));
  }
  const needed = new Set([...features.values()].flatMap(feature => stillNeeded(feature, evaluation)));
  for (const section of new Set(sections.values()))
    section.classList.toggle("needed", [...needed].some(name => sections.get(name) === section));
}

// What the visitor would get so far.
export function summaryOf({ states, values }) {
  return [...rows.keys()].filter(name => isIn(states[name])).map(name => {
    const value = features.get(name).type === "boolean" ? undefined : onlyValue(values[name]);
    return inWords({ name, value: value ?? true });
  });
}

function onlyValue({ ranges, texts, allowsOtherText }) {
  if (ranges.length === 1 && ranges[0].min === ranges[0].max)
    return ranges[0].min;
  return texts.length === 1 && !allowsOtherText ? texts[0] : undefined;
}

// The features among which the visitor must still choose, because of this one.
function stillNeeded(feature, { states, values }) {
  if (!isIn(states[feature.name]))
    return [];
  const lacksValue = states[feature.name] === "required" && feature.type !== "boolean"
    && onlyValue(values[feature.name]) === undefined;
  const short = feature.groups.filter(group => group.features.filter(name => isIn(states[name])).length < group.min);
  return [...lacksValue ? [feature.name] : [], ...short.flatMap(group => group.features)];
}

function showRow(row, feature, state, values, choice) {
  const input = row.querySelector("input");
  const takesValue = feature.type !== "boolean";
  const possible = takesValue && state !== "declined" ? listed(values, feature) : "";
  row.dataset.state = state;
  row.querySelector(".state").textContent = possible || (stateWords[state] ?? "");
  row.querySelector(".why").hidden = !isForced(state) || (takesValue && state === "required");
  row.querySelector(".decline").hidden = state !== "open" || rivalsOf(feature.name).length > 0;
  if (takesValue) {
    input.value = typeof choice?.value === "boolean" ? "" : choice?.value ?? "";
    return;
  }
  input.checked = isIn(state);

  // Not "disabled", which would take the box away from the keyboard.
  input.ariaDisabled = isForced(state);
}

function listed(values, feature) {
  const ranges = values.ranges.map(({ min, max }) => min === max ? `${min}` : `${min}–${max}`);
  const all = [...ranges, ...values.texts, ...values.allowsOtherText ? ["any text"] : []].join(", ");
  return all && `${all} ${unitOf(feature)}`.trim();
}

// A feature that comes with its parent and only holds others leaves nothing to choose.
function isHeading(feature) {
  const group = groupOf(feature);
  return feature.type === "boolean" && feature.groups.length > 0 && (!group || group.kind === "mandatory");
}

function addSection(title) {
  const section = byId("sections").appendChild(copyOf("section"));
  section.querySelector("legend").textContent = title;
  return section;
}

function newHeading(feature) {
  return Object.assign(copyOf("heading"), { textContent: feature.label });
}

function newRow(feature, priceName, actions) {
  const { name, label } = feature;
  const row = copyOf("item");
  const price = feature.attributes[priceName];
  row.id = `feature-${name}`;
  row.querySelector(".label").textContent = label;
  row.querySelector(".price").textContent = price?.type === "number" ? money(price.value, price.unit) : "";
  Object.assign(row.querySelector(".why"), { ariaLabel: `Why? ${label}`, onclick: () => actions.why(name) });
  Object.assign(row.querySelector(".decline"), { ariaLabel: `No ${label}`, onclick: () => actions.set(name, false) });
  (feature.type === "boolean" ? makeBox : makeField)(row, feature, actions);
  rows.set(name, row);
  return row;
}

function makeBox(row, { name }, actions) {
  const input = Object.assign(row.querySelector("input"), { type: "checkbox" });
  input.addEventListener("click", event => {
    // The server's answer sets the box. The click means what the visitor saw, so an impatient second one does too.
    event.preventDefault();
    if (row.dataset.state === "required")
      actions.why(name);
    else
      actions.set(name, row.dataset.state === "chosen" ? undefined : true);
  });
}

function makeField(row, { name, type, min, max, step }, actions) {
  const isText = type === "string";
  const input = Object.assign(row.querySelector("input"), isText ? { type: "text" } : { type: "number", min, max, step });
  input.addEventListener("change", () => {
    actions.set(name, input.value === "" ? undefined : isText ? input.value : input.valueAsNumber);
  });
}
