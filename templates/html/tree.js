// Only what is open is in the document, so the size of the ontology hardly matters.
class ClassTree {
  static AT_FIRST = 30;
  static BATCH = 200;
  static DEEPEST = 100;

  constructor(rows) {
    this.nodes = rows.map(([title, names, iris, children, inferred, instances]) => ({
      title, names, iris, children, instances, inferred: new Set(inferred), parents: [],
    }));
    this.nodes.forEach((node, id) => node.children.forEach((c) => this.nodes[c].parents.push(id)));
    this.texts = this.nodes.map((node) => [node.title, ...node.names].join(" ").toLowerCase());
    this.root = byId("tree");
    this.root.addEventListener("click", (event) => this.onClick(event));
    this.root.addEventListener("keydown", (event) => this.onKey(event));
    document.querySelector("#classes .controls").addEventListener("input", () => this.search());
    byId("class-search").addEventListener("keydown", (event) => {
      const first = byId("matches").querySelector("button");
      if (first && event.key === "Enter") first.click();
      else if (first && event.key === "ArrowDown") first.focus();
    });
    this.select(this.plant(0), false);
    this.expandTopLevels();
    this.search();
  }

  expandTopLevels() {
    const closed = () => [...this.root.querySelectorAll("[aria-expanded=false]")];
    const size = (items) => items.reduce((n, item) => n + this.nodes[item.classId].children.length, 0);
    let room = ClassTree.AT_FIRST;
    do {
      room -= size(closed());
      closed().forEach((item) => this.expand(item));
    } while (closed().length && size(closed()) <= room);
  }

  badge(parent, child) {
    return this.nodes[parent]?.inferred.has(child) && element("span", "badge", "inferred");
  }

  entry(...content) {
    const item = element("li", "", element("div", "entry", element("span", "twist"), ...content));
    item.setAttribute("role", "treeitem");
    item.tabIndex = -1;
    return item;
  }

  item(id, parent) {
    const item = this.entry(this.nodes[id].title, this.badge(parent, id));
    item.classId = id;
    if (this.nodes[id].children.length) item.setAttribute("aria-expanded", "false");
    return item;
  }

  plant(id) {
    this.root.replaceChildren(this.item(id));
    return this.root.firstChild;
  }

  expand(item) {
    if (item.getAttribute("aria-expanded") !== "false") return;
    const group = element("ul");
    group.setAttribute("role", "group");
    item.append(group);
    item.setAttribute("aria-expanded", "true");
    this.showChildren(item, 0);
  }

  collapse(item) {
    item.lastChild.remove();
    item.setAttribute("aria-expanded", "false");
  }

  // A long list shows one batch at a time, with entries that lead to the batches around it.
  showChildren(item, position) {
    const { children } = this.nodes[item.classId];
    const start = position - (position % ClassTree.BATCH);
    const end = Math.min(start + ClassTree.BATCH, children.length);
    const shown = children.slice(start, end).map((child) => this.item(child, item.classId));
    const rest = (count, word, target) =>
      count ? [Object.assign(this.entry(element("span", "rest", `${counted(count)} ${word}…`)), { target })] : [];
    item.lastChild.replaceChildren(
      ...rest(start, "before", start - 1), ...shown, ...rest(children.length - end, "more", end));
    return shown[position - start];
  }

  parentItem(item) {
    return item.parentElement.closest("[role=treeitem]");
  }

  activate(item) {
    if (item.classId === undefined) {
      return this.select(this.showChildren(this.parentItem(item), item.target));
    }
    if (item.getAttribute("aria-expanded") === "true") this.collapse(item);
    else this.expand(item);
    this.select(item);
  }

  select(item, focus = true) {
    if (!item) return;
    this.selected?.removeAttribute("aria-selected");
    if (this.selected) this.selected.tabIndex = -1;
    this.selected = item;
    item.setAttribute("aria-selected", "true");
    item.tabIndex = 0;
    if (item.classId !== undefined) this.describe(item.classId);
    if (!focus) return;
    item.focus({ preventScroll: true });
    item.firstChild.scrollIntoView({ block: "nearest" });
  }

  onClick(event) {
    const item = event.target.closest(".entry")?.parentElement;
    if (!item) return;
    const isOpen = item.getAttribute("aria-expanded") === "true";
    if (isOpen && !event.target.matches(".twist")) this.select(item);
    else this.activate(item);
  }

  onKey(event) {
    const item = this.selected;
    const visible = [...this.root.querySelectorAll("[role=treeitem]")];
    const step = (by) => this.select(visible[visible.indexOf(item) + by]);
    const isOpen = item.getAttribute("aria-expanded") === "true";
    const action = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      ArrowRight: () => (isOpen ? step(1) : this.expand(item)),
      ArrowLeft: () => (isOpen ? this.collapse(item) : this.select(this.parentItem(item))),
      Home: () => this.select(visible[0]),
      End: () => this.select(visible.at(-1)),
      Enter: () => this.activate(item),
      " ": () => this.activate(item),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  link(id, badge) {
    const button = element("button", "link", this.nodes[id].title);
    button.addEventListener("click", () => this.reveal(id));
    return element("li", "", button, badge);
  }

  reveal(id) {
    byId("class-search").value = "";
    byId("inferred-only").checked = false;
    this.search();
    const path = [id];
    while (path.at(-1) !== 0 && path.length < ClassTree.DEEPEST) {
      path.push(this.nodes[path.at(-1)].parents[0]);
    }
    const top = path.pop();
    let item = this.root.firstChild.classId === top ? this.root.firstChild : this.plant(top);
    for (const next of path.reverse()) {
      this.expand(item);
      const shown = [...item.lastChild.children].find((child) => child.classId === next);
      item = shown ?? this.showChildren(item, this.nodes[item.classId].children.indexOf(next));
    }
    this.select(item);
  }

  describe(id) {
    const node = this.nodes[id];
    const part = (heading, members, show) => {
      if (!members.length) return [];
      const list = element("ul", "", ...members.slice(0, ClassTree.BATCH).map(show));
      const left = members.length - ClassTree.BATCH;
      if (left > 0) list.append(element("li", "remark", `and ${counted(left)} more`));
      return [element("h4", "", heading), list];
    };
    const instance = ([name, inferred]) =>
      element("li", "", name, inferred && element("span", "badge", "inferred"));
    byId("details").replaceChildren(
      element("h3", "", node.title),
      ...node.iris.map((iri) => element("div", "where", iri)),
      ...part("Parents", node.parents, (parent) => this.link(parent, this.badge(parent, id))),
      ...part("Children", node.children, (child) => this.link(child, this.badge(id, child))),
      ...part("Direct instances", node.instances, instance));
  }

  search() {
    const words = searchWords(byId("class-search"));
    const inferredOnly = byId("inferred-only").checked;
    const isSearching = words.length > 0 || inferredOnly;
    const isInferred = (id) => this.nodes[id].parents.some((p) => this.nodes[p].inferred.has(id));
    const found = !isSearching ? [] : [...this.nodes.keys()]
      .filter((id) => words.every((word) => this.texts[id].includes(word)))
      .filter((id) => !inferredOnly || isInferred(id))
      .sort((a, b) => this.nodes[a].title.length - this.nodes[b].title.length);
    byId("matches").replaceChildren(...found.slice(0, ClassTree.BATCH).map((id) =>
      this.link(id, isInferred(id) && element("span", "badge", "inferred"))));
    byId("matches").hidden = !isSearching;
    this.root.hidden = isSearching;
    const cut = found.length > ClassTree.BATCH ? `, the first ${ClassTree.BATCH} shown` : "";
    byId("class-count").textContent = isSearching ? `${counted(found.length)} found${cut}` : "";
  }
}

if (data.tree.length) new ClassTree(data.tree);
