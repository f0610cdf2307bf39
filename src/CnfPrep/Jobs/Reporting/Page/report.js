"use strict";
// Rows are [name, variable, fate, what it equals]. Only a page of them is in the document, so any number stays quick.
const pageSize = 200;
const fates = {
  Kept: ["Kept", "kept"],
  FixedOn: ["Fixed on", "fixed on (core)"],
  FixedOff: ["Fixed off", "fixed off (dead)"],
  Equal: ["Equal", "equal to "],
  Eliminated: ["Eliminated", "eliminated"],
};
const byId = id => document.getElementById(id);
const count = number => number.toLocaleString("en-US");
const rows = JSON.parse(byId("data").textContent);
const keys = rows.map(row => `${row[0]}\n${fates[row[2]][1]}${row[3] ?? ""}`.toLowerCase());
const filters = new Map();
let chosenFate = "";
let matches = [];

// A long name breaks between its parts before it breaks inside one.
const breakable = text => text.split(/(?<=[_.:/])/).flatMap(part => [part, document.createElement("wbr")]);

function showMore() {
  const body = byId("names").tBodies[0];
  for (const [name, variable, fate, other] of matches.slice(body.rows.length, body.rows.length + pageSize)) {
    const row = body.insertRow();
    for (const text of [name, String(variable), fates[fate][1] + (other ?? "")])
      row.insertCell().append(...breakable(text));
    row.cells[2].className = fate;
  }
  byId("shown").textContent = `${count(body.rows.length)} of ${count(matches.length)} shown`;
  byId("more").hidden = body.rows.length === matches.length;
}

function search() {
  const wanted = byId("search").value.trim().toLowerCase();
  const found = rows.filter((row, index) => keys[index].includes(wanted) || String(row[1]) === wanted);
  const having = fate => fate ? found.filter(row => row[2] === fate) : found;
  for (const [fate, button] of filters) {
    button.textContent = `${fate ? fates[fate][0] : "All"} ${count(having(fate).length)}`;
    button.setAttribute("aria-pressed", fate === chosenFate);
  }
  matches = having(chosenFate);
  byId("names").tBodies[0].replaceChildren();
  showMore();
}

for (const fate of ["", ...Object.keys(fates)]) {
  const button = byId("filters").appendChild(document.createElement("button"));
  button.addEventListener("click", () => {
    chosenFate = fate;
    search();
  });
  filters.set(fate, button);
}
byId("search").addEventListener("input", search);
byId("more").addEventListener("click", showMore);
search();
