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

// The table of counts follows an ingest, also one that starts after the page was opened.
async function follow(region) {
  const lost = document.getElementById("lost-contact");
  let shown = region.innerHTML;
  for (;;) {
    const pause = region.querySelector("[data-busy]") ? 1000 : 5000;
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (document.hidden) continue;
    try {
      const response = await fetch("/");
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const markup = page.getElementById(region.id).innerHTML;
      if (markup !== shown) replaceKeepingFocus(region, markup);
      shown = markup;
      lost.hidden = true;
    } catch {
      lost.hidden = false;
    }
  }
}

document.querySelectorAll(".snippet").forEach(addCopyButton);

// Enter has to start a new line in a matrix, so it submits only a lone key or label.
for (const box of document.querySelectorAll("textarea[name=q]")) {
  box.addEventListener("keydown", (event) => {
    const isName = /^\s*(n\d+-[a-e]*|S\d+\.\d+)\s*$/.test(box.value);
    if (event.key === "Enter" && (isName || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      box.form.requestSubmit();
    }
  });
}

const holdings = document.getElementById("holdings");
if (holdings) follow(holdings);
