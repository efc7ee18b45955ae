export const byId = (id) => document.getElementById(id);
export const written = (value, decimals) => value.toFixed(decimals).replace(".", document.documentElement.lang === "ru" ? "," : ".");

export function drawn(parent, tag, attributes, text = "") {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return shape;
}
