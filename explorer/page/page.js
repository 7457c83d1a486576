// The address follows every move of a slider. Those are no places for the Back button to return to.
history.pushState = history.replaceState;

// The tabs stand at the foot of the screen, so a click on one would otherwise seem to do nothing.
window.revealTab ??= (event) => {
  const tab = event.target.closest(".st-key-tabs [role=tab]");
  if (tab && tab.getBoundingClientRect().top > 0.7 * window.innerHeight) {
    tab.scrollIntoView({ behavior: "smooth", block: "start" });
  }
};
document.addEventListener("click", window.revealTab, { capture: true });
