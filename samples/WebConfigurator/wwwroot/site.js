// The visitor's choices and the talk with the server. The choices live in the address, so a configuration can be
// reloaded or sent to someone.
import { byId, copyOf, money } from "./dom.js";
import { draw, features, inWords, rivalsOf, show, summaryOf } from "./tree.js";

const hint = "Ask “Why?” beside anything that is included or not possible.";
const patienceMilliseconds = 8000;
const list = new Intl.ListFormat("en");
const earlier = [];
let choices = choicesInAddress();
let currency = "";
let priceName = null;
let pending = Promise.resolve();
let waiting = 0;

// One request at a time, so that quick clicks apply in their order.
function enqueue(action) {
  document.body.ariaBusy = ++waiting > 0;
  pending = pending.then(action)
    .catch(() => explain({ description: "The shop did not answer. Please try again." }))
    .finally(() => document.body.ariaBusy = --waiting > 0);
}

async function ask(path, wishes) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(wishes) };
  const response = await fetch(`api/${path}`, { ...wishes && post, signal: AbortSignal.timeout(patienceMilliseconds) });
  if (!response.ok)
    throw new Error(response.statusText);
  return response.json();
}

function isBudget(choice) {
  return choice.relation === "atMost";
}

function named(choice) {
  return isBudget(choice) ? `your budget of ${money(choice.value, currency)}` : inWords(choice);
}

function explain({ description, rules = [], totals = [] }, repairs = []) {
  byId("verdict").textContent = description;
  byId("totals").textContent = totals.map(total => total.description).join(" ");
  byId("repairs").replaceChildren(...repairs.map(offer));
  byId("rules").replaceChildren(...rules.map(rule => Object.assign(copyOf("rule"), { textContent: rule.description })));
  byId("why").parentElement.scrollTop = 0;
}

function offer(repair) {
  const row = copyOf("repair");
  const instead = repair.instead.length > 0 ? `, and take ${list.format(repair.instead.map(inWords))}` : "";
  const change = repair.priceChange === null ? "" : ` (${money(repair.priceChange, currency, "always")})`;
  row.firstChild.textContent = `Give up ${list.format(repair.givenUp.map(named))}${instead}${change}`;
  row.firstChild.onclick = () => enqueue(() => choose(repair.choices));
  return row;
}

function showProgress({ evaluation, range }) {
  const count = evaluation.count;
  byId("count").textContent = count === null ? "" : BigInt(count).toLocaleString("en");
  byId("count-label").textContent =
    count === null ? "" : count === "1" ? "product fits your choices" : "products fit your choices";
  const ends = new Set(range ? [range.min, range.max] : []);
  byId("price").textContent = [...ends].map(amount => money(amount, currency)).join(" to ");
  byId("summary-title").textContent = count === "1" ? "Your order is complete" : "So far";
  byId("summary").textContent = summaryOf(evaluation).join(", ");
}

// Returns the refusal, if there is one. The earlier choices then stay.
async function choose(wanted, isRemembered = true) {
  const answer = await ask("evaluate", wanted);
  if (answer.reason) {
    if (wanted !== choices)
      await choose(choices, false);
    explain(answer.reason, answer.repairs);
    return answer;
  }
  if (isRemembered && JSON.stringify(wanted) !== JSON.stringify(choices))
    earlier.push(choices);
  choices = wanted;

  // After the #, since a whole order can be longer than a server lets an address be.
  history.replaceState(null, "", `#${new URLSearchParams({ choices: JSON.stringify(choices) })}`);
  show(answer, choices.filter(choice => !isBudget(choice)));
  byId("budget").value = choices.find(isBudget)?.value ?? "";
  showProgress(answer);
  explain({ description: hint });
}

// Another member of a group of alternatives takes the place of the one that is chosen.
function set(name, value) {
  const replaced = value === true ? [name, ...rivalsOf(name)] : [name];
  const others = choices.filter(choice => isBudget(choice) || !replaced.includes(choice.name));
  return choose(value === undefined ? others : [...others, { name, value }]);
}

function setBudget(value) {
  const others = choices.filter(choice => !isBudget(choice));
  return choose(Number.isFinite(value) ? [...others, { name: priceName, value, relation: "atMost" }] : others);
}

async function why(name) {
  const { reason, repairs } = await ask(`why?${new URLSearchParams({ name })}`, choices);
  explain(reason, repairs);
}

async function complete(cheapest) {
  await choose(await ask(`complete?cheapest=${cheapest}`, choices));
}

async function undo() {
  if (earlier.length > 0 && !await choose(earlier.at(-1), false))
    earlier.pop();
}

function choicesInAddress() {
  try {
    return JSON.parse(new URLSearchParams(location.hash.slice(1)).get("choices")).filter(choice => choice.name);
  } catch {
    return [];
  }
}

function fits({ name, value, relation }) {
  if (relation !== undefined)
    return relation === "atMost" && name === priceName && typeof value === "number";
  const type = features.get(name)?.type;
  const valueType = type === "boolean" ? "boolean" : type === "string" ? "string" : "number";
  return type !== undefined && ["boolean", valueType].includes(typeof value);
}

// An address may be older than the model. It keeps all that it can, and the visitor is told of the rest.
async function start() {
  const model = await ask("model");
  const actions = { set: (name, value) => enqueue(() => set(name, value)), why: name => enqueue(() => why(name)) };
  draw(model, actions);
  currency = model.features.map(feature => feature.attributes[model.price]?.unit).find(unit => unit) ?? "";
  priceName = model.price;
  byId("currency").textContent = currency;
  byId("cheapest").hidden = byId("budget-row").hidden = priceName === null;

  const lost = choices.filter(choice => !fits(choice)).map(choice => choice.name);
  choices = choices.filter(fits);
  for (let refusal; choices.length > 0 && (refusal = await choose(choices, false));) {
    const kept = refusal.repairs[0]?.choices ?? choices.slice(0, -1);
    lost.push(...choices.filter(choice => !kept.some(other => other.name === choice.name)).map(named));
    choices = kept;
  }
  await choose(choices, false);
  if (lost.length > 0)
    explain({ description: `Your saved choices had to do without ${list.format(lost.map(String))}.` });
}

byId("budget").onchange = ({ target: { valueAsNumber } }) => enqueue(() => setBudget(valueAsNumber));
byId("complete").onclick = () => enqueue(() => complete(false));
byId("cheapest").onclick = () => enqueue(() => complete(true));
byId("reset").onclick = () => enqueue(() => choose([]));
byId("undo").onclick = () => enqueue(undo);
addEventListener("hashchange", () => location.reload());
enqueue(start);
