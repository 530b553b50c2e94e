"use strict";
// Text from the model is only ever set as textContent.
const PAGE = 40;
const byId = (id) => document.getElementById(id);
const rows = JSON.parse(byId("rows").textContent);
const filters = byId("filters").elements;
const severities = Object.fromEntries([...filters.severity.options].map((option) => [option.value, option.text]));
let matching = [];

function matches(row, words) {
  const exact = ["verdict", "severity", "storey", "rule"].every((name) => !filters[name].value || filters[name].value === row[name]);
  if (!exact || (filters.member.value && !row.members.includes(Number(filters.member.value)))) return false;
  row.text ??= [row.title, row.rule, row.message, row.clause, row.elements].join(" ").toLowerCase();
  return words.every((word) => row.text.includes(word));
}

function card(row) {
  const article = byId("finding").content.firstElementChild.cloneNode(true);
  article.className = row.verdict;
  for (const slot of article.querySelectorAll("[data-field]")) {
    const name = slot.dataset.field;
    if (name in row) slot.textContent = name === "severity" ? severities[row.severity] : row[name];
    else (slot.tagName === "DD" ? slot.parentElement : slot).remove();
  }
  if ("drawing" in row) article.querySelector("figure").append(byId(`drawing-${row.drawing}`).content.cloneNode(true));
  return article;
}

function showUpTo(count) {
  const list = byId("list");
  while (list.childElementCount > count) list.lastElementChild.remove();
  list.append(...matching.slice(list.childElementCount, count).map(card));
  byId("more").hidden = list.childElementCount >= matching.length;
}

function refresh() {
  const words = filters.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  matching = rows.filter((row) => matches(row, words));
  byId("shown").textContent = `${matching.length} / ${rows.length}`;
  byId("list").replaceChildren();
  showUpTo(PAGE);
}

function choose(wanted) {
  for (const name of ["verdict", "severity", "storey", "rule", "search", "member"]) filters[name].value = wanted[name] ?? "";
  refresh();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-verdict], [data-storey], [data-member]");
  if (!link) return;
  choose(link.dataset);
  byId("findings").scrollIntoView();
});
byId("filters").addEventListener("input", () => {
  filters.member.value = "";
  refresh();
});
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", () => choose({}));
byId("more").addEventListener("click", () => showUpTo(byId("list").childElementCount + PAGE));
byId("other-rules")?.addEventListener("click", (event) => {
  const folded = byId("rules").lastElementChild.classList.toggle("folded");
  event.target.setAttribute("aria-expanded", String(!folded));
});
// Paper gets every finding that the filters leave, not only the first screenful.
addEventListener("beforeprint", () => showUpTo(matching.length));
addEventListener("afterprint", () => showUpTo(PAGE));

choose({ verdict: ["fail", "not_checked"].find((verdict) => rows.some((row) => row.verdict === verdict)) });
