// What a reader of the HTML page sees and can reach. Each function returns a list of faults.

const say = element => `${element.localName}.${element.getAttribute("class")} "${element.textContent.slice(0, 40)}"`;
const holds = (outer, inner) => inner.left >= outer.left - 1 && inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 2 && inner.bottom <= outer.bottom + 2;
const screenBox = () => ({left: 0, top: 0, right: document.documentElement.clientWidth, bottom: innerHeight});

// The lines of all the text that is shown, each with its element.
function linesIn(root) {
    const lines = [];
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    while (walker.nextNode()) {
        const element = walker.currentNode.parentElement;
        if (!walker.currentNode.data.trim() || !element.checkVisibility())
            continue;
        range.selectNodeContents(walker.currentNode);
        const isCode = getComputedStyle(element).whiteSpace == "pre-wrap"; // where spaces hang over the edge
        for (const box of range.getClientRects())
            lines.push({element, box, isCode});
    }
    return lines;
}

function overlaps(lines) {
    const faults = [];
    lines.sort((a, b) => a.box.top - b.box.top);
    lines.forEach((one, index) => {
        for (let i = index + 1; i < lines.length && lines[i].box.top < one.box.bottom - 3; i++)
            if (Math.min(one.box.right, lines[i].box.right) - Math.max(one.box.left, lines[i].box.left) > 1)
                faults.push(`${say(one.element)} overlaps ${say(lines[i].element)}`);
    });
    return faults;
}

// Only a strip of a whole frame may scroll sideways, and only on a phone.
function faultsOfLayout(root, isPhone) {
    root.querySelectorAll(".strip").forEach(strip => strip.scrollLeft = 0);
    const lines = linesIn(root);
    const faults = lines.length ? overlaps(lines) : ["there is no text"];
    const scrolls = element => isPhone && element.closest(".strip:not(.excerpt)");
    const width = isPhone ? 390 : screenBox().right;
    for (const {element, box, isCode} of lines) {
        const frame = element.closest("button, .tag, .name, .group, .head, td, article, aside");
        const outer = frame?.getBoundingClientRect();
        if (outer && !isCode && !holds(frame == root ? {...outer.toJSON(), top: -1e9, bottom: 1e9} : outer, box))
            faults.push(`${say(element)} leaves its box`);
        if (!scrolls(element) && !isCode && (box.left < 0 || box.right > width))
            faults.push(`${say(element)} is off the screen`);
        if (parseFloat(getComputedStyle(element).fontSize) < 10)
            faults.push(`${say(element)} is too small`);
    }
    for (const element of [root, ...root.querySelectorAll(".strip, pre, table, figure, article, section")])
        if (element.checkVisibility() && !scrolls(element) && element.scrollWidth > element.clientWidth + 1)
            faults.push(`${say(element)} is cut off`);
    if (document.documentElement.scrollWidth > width)
        faults.push("the page is wider than the screen");
    return faults;
}

// Whether the start of the element is on the screen, with nothing over it.
function isInView(element) {
    const box = element.getClientRects()[0];
    const found = box && document.elementFromPoint(box.left + Math.min(box.width / 2, 20), box.top + Math.min(box.height / 2, 10));
    return element.contains(found);
}

function faultsOfLinks() {
    const faults = [];
    for (const link of document.querySelectorAll("a[href^='#']")) {
        const targets = document.querySelectorAll(link.getAttribute("href").replace(/#(.*)/, "[id='$1']"));
        link.dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true}));
        if (targets.length != 1 || !isInView(targets[0]))
            faults.push(`${link.getAttribute("href")} does not arrive`);
    }
    return faults;
}

function faultsOfNames() {
    const faults = [];
    for (const strip of document.querySelectorAll(".strip")) {
        strip.scrollLeft = strip.scrollWidth;
        for (const name of strip.querySelectorAll(".name b")) {
            scrollBy(0, name.getBoundingClientRect().top - 300);
            if (!isInView(name))
                faults.push(`${say(name)} has scrolled away`);
        }
        strip.scrollLeft = 0;
    }
    return faults;
}

// Every detail has a button in the tab order, and every button has its detail.
function faultsOfButtons() {
    const buttons = [...document.querySelectorAll(".strip button")];
    const reached = new Set(buttons.filter(button => button.tabIndex >= 0).map(button => button.popoverTargetElement));
    return [...buttons.filter(button => !button.popoverTargetElement).map(button => `${say(button)} opens nothing`),
            ...[...document.querySelectorAll("[popover]")].filter(one => !reached.has(one)).map(one => `${one.id} has no button`)];
}

function faultsOfOpenDetail(isPhone) {
    const detail = document.querySelector(":popover-open");
    if (!detail)
        return ["no detail is open"];
    return holds(screenBox(), detail.getBoundingClientRect()) ? faultsOfLayout(detail, isPhone) : [`${detail.id} is off the screen`];
}
