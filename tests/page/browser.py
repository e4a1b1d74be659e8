"""Headless Chromium on local files, and what a reader sees in a page."""

import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --disable-dev-shm-usage""".split()

# What one panel shows. The storage is read from its picture, not from the page's data.
PANEL = """
const panel = document.getElementById(arguments[0]);
const all = (selector) => [...panel.querySelectorAll(selector)];
const numbers = (selector) => all(selector).map((e) => Number(e.dataset.transition));
const ink = getComputedStyle(panel.querySelector(".graph")).color;
const ending = panel.querySelector(".ending");
return {
  state: all(".state").filter((e) => getComputedStyle(e).color !== ink).map((e) => e.dataset.state),
  taken: numbers(".graph .transition.lit"),
  refused: numbers(".graph .transition.refused"),
  storage: all(".storage :is(b, .cell, .label)").map((e) => e.textContent).join(" "),
  pointer: all(".storage .node").findIndex((e) => e.classList.contains("lit")),
  weight: panel.querySelector(".weight")?.textContent,
  ending: getComputedStyle(ending).visibility === "visible" ? ending.textContent : "",
};
"""

# In pixels on the screen. A derivation must also fit its box.
SMALLEST_LABEL = """
const box = document.getElementById("derivation");
if (box.scrollWidth > box.clientWidth) return 0;
return Math.min(...[...box.querySelectorAll(".label, .outline .node")].map((e) =>
  parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM?.().a ?? 1)));
"""

# Pairs of labels that overlap, labels that leave their picture, and a page that is too wide.
FAULTS = """
const faults = [];
const page = document.documentElement;
if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
const check = (parts, frame) => {
  const boxes = [...parts].map((e) => [e.textContent, e.getBoundingClientRect()])
    .filter(([, box]) => box.width > 0);
  boxes.forEach(([name, a], i) => {
    if (frame && (a.left < frame.left - 1 || a.right > frame.right + 1)) faults.push(name);
    for (const [other, b] of boxes.slice(0, i)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      // The box of a line of text is a little taller than its letters.
      if (across > 1 && down > a.height / 5) faults.push(`${name} overlaps ${other}`);
    }
  });
};
for (const picture of document.querySelectorAll("svg")) {
  check(picture.querySelectorAll("text"), picture.getBoundingClientRect());
}
check(document.querySelectorAll(
  "h1, #findings li, #choices > *, #tape, #controls > *, .panel > *:not(dl), .facts > *"));
return faults;
"""


def start():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def show(driver, page, width, scheme="light", height=800):
    driver.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride",
        {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
    driver.execute_cdp_cmd(
        "Emulation.setEmulatedMedia",
        {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
    driver.get(page.as_uri())
