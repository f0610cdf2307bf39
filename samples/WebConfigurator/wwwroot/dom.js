export const byId = id => document.getElementById(id);
export const money = (amount, currency, signDisplay) => {
  const digits = { minimumFractionDigits: Number.isInteger(amount) ? 0 : 2, maximumFractionDigits: 10 };
  return `${amount.toLocaleString("en", { ...digits, signDisplay })} ${currency ?? ""}`.trim();
};
export const copyOf = id => byId(id).content.firstElementChild.cloneNode(true);
