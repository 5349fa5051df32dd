"use strict";
// Everything from the ontology reaches the page as a text node, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const counted = (number) => number.toLocaleString("en");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function searchWords(input) {
  return input.value.toLowerCase().split(/\s+/).filter(Boolean);
}

function setUpTheme() {
  let dark = matchMedia("(prefers-color-scheme: dark)").matches;
  const label = () => (byId("theme").textContent = dark ? "Light theme" : "Dark theme");
  byId("theme").addEventListener("click", () => {
    dark = !dark;
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    label();
  });
  label();
}

setUpTheme();
document.addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (event.key === "/" && search && event.target.type !== "search") {
    event.preventDefault();
    search.focus();
  }
});
