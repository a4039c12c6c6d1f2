"use strict";

/**
 * Text as it is compared: in lower case, with single spaces, and 0xAF as the log's AFh.
 * @param {string | null} text
 */
function plain(text) {
    return (text || "").toLowerCase().replace(/\s+/g, " ").replace(/\b0x(\w\w)\b/g, "$1h").trim();
}

/**
 * Makes a search box hide the rows that lack what is typed. The boxes are hidden without script.
 * @param {Element} area - holds the box, and rows of its own as well as those of inner areas
 */
function makeSearchable(area) {
    const box = area.querySelector(".search");
    const input = area.querySelector("input");
    const output = area.querySelector("output");
    if (!box || !input || !output) {
        return;
    }
    const rows = Array.from(area.querySelectorAll(".row"))
        .filter((row) => row.closest(".searchable") === area);
    const texts = rows.map((row) => plain((row.querySelector("summary") || row).textContent));

    input.addEventListener("input", () => {
        const wanted = plain(input.value);
        const matches = texts.map((text) => text.includes(wanted));
        rows.forEach((row, i) => row.toggleAttribute("hidden", !matches[i]));
        output.value = wanted ? `${matches.filter(Boolean).length} of ${rows.length}` : "";
    });
    box.removeAttribute("hidden");
}

document.querySelectorAll(".searchable").forEach(makeSearchable);
