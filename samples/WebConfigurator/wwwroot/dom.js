export const byId = id => document.getElementById(id);
export const copyOf = id => byId(id).content.firstElementChild.cloneNode(true);
