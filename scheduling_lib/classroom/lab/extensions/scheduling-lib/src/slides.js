// Moving through jupyterlab-deck's slides. The deck shows the slide of the active cell, and moves by cells.
import {isOnSlide, startsSlide} from './cells.js';

const CLICKER = {PageDown: 1, PageUp: -1};
const ARROWS = {ArrowRight: 1, ArrowDown: 1, ' ': 1, ArrowLeft: -1, ArrowUp: -1};
const CORNER = {forward: 1, back: -1};

export const isPresented = panel => panel?.hasClass('jp-Deck') && panel.hasClass('jp-NotebookPanel');

/** The index of the first cell that shows, for each slide. */
function slideStarts(notebook) {
  const starts = [];
  let begun = false;
  notebook.widgets.forEach((cell, index) => {
    if (startsSlide(cell)) begun = false;
    if (!begun && isOnSlide(cell)) {
      starts.push(index);
      begun = true;
    }
  });
  return starts;
}

function move(notebook, step) {
  const starts = slideStarts(notebook);
  const target = starts[starts.findLastIndex(start => start <= notebook.activeCellIndex) + step];
  if (target === undefined) return;
  notebook.mode = 'command'; // or the next cell would open for editing
  notebook.deselectAll();
  notebook.activeCellIndex = target;
  notebook.activeCell.node.focus({preventScroll: true});
}

/** The clicker's keys work wherever the focus is; arrows only where no control has a use for them. */
function stepOfKey(event) {
  const {key, target} = event;
  if (event.ctrlKey || event.altKey || event.metaKey || event.shiftKey) return;
  if (target.closest('.jp-Dialog, .jp-ModalCommandPalette, .lm-Menu, .jp-mod-completer-active')) return;
  return CLICKER[key] ?? (target.matches('body, .jp-Notebook, .jp-Cell') ? ARROWS[key] : undefined);
}

function stepOfClick({target}) {
  return CORNER[Object.keys(CORNER).find(arrow => target.closest(`.jp-deck-mod-direction-${arrow}`))];
}

export function listenToClicker(shell) {
  for (const [type, stepOf] of Object.entries({keydown: stepOfKey, click: stepOfClick})) {
    const listener = event => {
      const panel = [...shell.widgets('main')].find(isPresented);
      const step = panel && stepOf(event);
      if (!step) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      move(panel.content, step);
    };
    window.addEventListener(type, listener, {capture: true});
  }
}

/** The deck is blank while a notes cell is active, so go to the slide that the notes belong to. */
export function stayOnSlides(panel) {
  const notebook = panel.content;
  const settle = () => {
    if (!isPresented(panel) || !notebook.activeCell || isOnSlide(notebook.activeCell)) return;
    const before = notebook.widgets.slice(0, notebook.activeCellIndex).findLastIndex(isOnSlide);
    const target = before >= 0 ? before : notebook.widgets.findIndex(isOnSlide);
    if (target < 0) return;
    notebook.mode = 'command';
    notebook.activeCellIndex = target;
  };
  notebook.activeCellChanged.connect(() => queueMicrotask(settle));
  new MutationObserver(settle).observe(panel.node, {attributeFilter: ['class']});
}
