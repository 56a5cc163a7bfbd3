// A slide is laid out for a screen of 960 × 540 and magnified as a whole, so every screen shows the same lines.
// One that does not fit is laid out on a larger sheet, and so magnified less.
import {isPresented} from './slides.js';

const WIDTH = 960;
const HEIGHT = 540;
const SIDE_MARGIN = 0.035; // of the screen's width
const SMALLEST = 40; // percent; what does not fit even then scrolls
const PICTURE = '.jp-deck-mod-onscreen :is(.scheduling-editor, .scheduling-data) ~ * .scheduling-picture > svg';
const SCROLLING = ['.jp-OutputArea-output', '.jp-RenderedMarkdown', '.widget-box', '.cm-scroller', 'mjx-container', 'pre']
  .map(box => `.jp-deck-mod-onscreen ${box}`)
  .join();

/** The largest whole number from `low` to `high` that passes the test, or else `low`. */
function largest(low, high, passes) {
  if (passes(high)) return high;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export function keepFitted(panel) {
  const frame = panel.content.outerNode;
  const sheet = panel.content.viewportNode;
  let percent = 100;
  let fittedFor = '';
  let tallest = 0; // of the pictures that this slide has shown

  function layOut(size) {
    const scale = (Math.min(innerWidth / WIDTH, innerHeight / HEIGHT) * size) / 100;
    const margin = innerWidth * SIDE_MARGIN;
    sheet.style.setProperty('--slide-scale', scale);
    sheet.style.setProperty('--slide-width', `${(innerWidth - 2 * margin) / scale}px`);
    sheet.style.setProperty('--slide-left', `${margin}px`);
  }

  const filled = () => sheet.getBoundingClientRect().height / frame.clientHeight;
  const isTooWide = box => box.clientWidth > 0 && box.scrollWidth > box.clientWidth + 4;

  function fits(size) {
    layOut(size);
    return filled() <= 1 && ![...sheet.querySelectorAll(SCROLLING)].some(isTooWide);
  }

  /** Puts a widget's data beside its picture, or above. Returns the type's size times the picture's. */
  function arrange(beside) {
    sheet.classList.toggle('scheduling-beside', beside);
    const size = largest(SMALLEST, 100, fits);
    layOut(size);
    return size * (sheet.querySelector(PICTURE).getScreenCTM()?.a ?? 1);
  }

  function fit() {
    if (!isPresented(panel) || !frame.clientHeight) return;
    const first = panel.content.widgets.findIndex(cell => cell.hasClass('jp-deck-mod-onscreen'));
    const situation = [first, frame.offsetWidth, frame.offsetHeight].join();
    const isNew = situation !== fittedFor;
    const height = sheet.querySelector(PICTURE)?.viewBox.baseVal.height ?? 0;
    const hasGrown = height > tallest;
    if (isNew || hasGrown) tallest = height;
    // A slide does not grow back for a small gain: its buttons would move from under the pointer.
    if (!isNew && !hasGrown && fits(percent) && (percent === 100 || filled() > 0.7)) return;
    if (sheet.querySelector(PICTURE)) arrange(arrange(true) > arrange(false));
    else sheet.classList.remove('scheduling-beside');
    percent = largest(SMALLEST, 100, fits);
    layOut(percent);
    sheet.dataset.slideSize = percent;
    fittedFor = situation;
    if (isNew) frame.scrollTo(0, 0);
  }

  const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
  sizes.observe(sheet);
  sizes.observe(frame);
  // A picture that has filled its room gets smaller as it grows, with no change in the sheet's size.
  new MutationObserver(changes => {
    if (changes.some(({target}) => target.matches('.scheduling-picture'))) requestAnimationFrame(fit);
  }).observe(sheet, {childList: true, subtree: true});
  panel.content.activeCellChanged.connect(() => queueMicrotask(fit));
  panel.disposed.connect(() => sizes.disconnect());
}
