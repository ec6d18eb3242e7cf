// Conveniences only: every page works without this file.
"use strict";

function addCopyButton(snippet) {
  const text = snippet.querySelector("pre");
  const button = document.createElement("button");
  button.type = "button";
  button.className = "copy";
  button.textContent = "Copy";
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text.textContent);
      button.textContent = "Copied";
    } catch {
      // Browsers give the clipboard only to pages on localhost or HTTPS.
      getSelection().selectAllChildren(text);
      button.textContent = "Selected: copy it now";
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
  snippet.querySelector(".caption").append(button);
}

function replaceKeepingFocus(region, markup) {
  const focused = region.contains(document.activeElement) && document.activeElement;
  region.innerHTML = markup;
  if (!focused) return;
  const links = [...region.querySelectorAll("a")];
  links.find((link) => link.href === focused.href)?.focus();
}

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// What the server last gave for each part of the page that can change.
const shown = new Map([...document.querySelectorAll("[data-live]")].map((r) => [r, r.innerHTML]));

async function refresh() {
  const response = await fetch(location.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const [region, before] of shown) {
    const markup = page.getElementById(region.id).innerHTML;
    if (markup === before) continue;
    replaceKeepingFocus(region, markup);
    region.querySelectorAll(".snippet").forEach(addCopyButton);
    shown.set(region, markup);
  }
  document.title = page.title;
}

// The table of counts follows an ingest, also one that starts after the page was opened.
async function followHoldings() {
  const lost = document.getElementById("lost-contact");
  for (;;) {
    await pause(document.querySelector("[data-busy]") ? 1000 : 5000);
    if (document.hidden) continue;
    lost.hidden = await refresh().then(() => true, () => false);
  }
}

// Each request takes a long count further. If one fails, the page still says it is not finished.
async function countOn() {
  while (document.querySelector("#counting[data-busy]")) {
    await pause(100);
    if (!document.hidden && !(await refresh().then(() => true, () => false))) return;
  }
}

document.querySelectorAll(".snippet").forEach(addCopyButton);

// Enter has to start a new line in a matrix or a batch, so it submits only a lone key or label.
for (const box of document.querySelectorAll("textarea[name=q]")) {
  box.addEventListener('keydown', (event) => {
    const isName = /^\s*(n\d+-[a-e]*(-\d+)?|[SQ]\d+\.\d+)\s*$/i.test(box.value);
    const isAll = isName && !event.shiftKey && !box.form.elements.each?.checked;
    if (event.key === "Enter" && (isAll || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      box.form.requestSubmit();
    }
  });
}

if (document.getElementById("holdings")) followHoldings();
countOn();
