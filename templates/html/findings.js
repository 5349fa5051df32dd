function findingCard(finding) {
  const source = (text) => text && element("pre", "", text);
  const note = ({ where, message, source: text }) =>
    element("div", "note",
      element("div", "top", element("span", "", message), element("span", "where", where)),
      source(text));
  return element("article", `card finding ${finding.severity}`,
    element("div", "top",
      element("span", "badge", finding.severity),
      element("span", "where", finding.code),
      element("span", "where", finding.where)),
    element("p", "", element("strong", "", finding.message)),
    source(finding.source),
    !finding.notes.length && !finding.source.includes(finding.axiom) && source(finding.axiom),
    ...finding.notes.map(note),
    finding.help && element("p", "help", `Help: ${finding.help}`));
}

function setUpFindings(findings) {
  const BATCH = 100;
  const list = byId("finding-list");
  const texts = findings.map(({ where, code, message, axiom, source, notes }) =>
    [where, code, message, axiom, source, ...notes.map((note) => note.message)]
      .join(" ").toLowerCase());
  let matching = [];

  function showMore() {
    const shown = list.childElementCount;
    list.append(...matching.slice(shown, shown + BATCH).map(findingCard));
    byId("more-findings").hidden = list.childElementCount === matching.length;
  }

  function filter() {
    const words = searchWords(byId("finding-search"));
    const code = byId("finding-code").value;
    const checked = document.querySelectorAll("[name=severity]:checked");
    const severities = new Set([...checked].map((box) => box.value));
    matching = findings.filter((finding, position) =>
      severities.has(finding.severity) && (!code || finding.code === code) &&
      words.every((word) => texts[position].includes(word)));
    byId("finding-count").textContent = `${counted(matching.length)} of ${counted(findings.length)}`;
    list.replaceChildren();
    showMore();
  }

  document.querySelector("#findings .controls").addEventListener("input", filter);
  byId("more-findings").addEventListener("click", showMore);
  filter();
}

if (data.findings.length) setUpFindings(data.findings);
