import {isAnswer, showsCode} from './cells.js';
import {keepFitted} from './fit.js';
import {listenToClicker, stayOnSlides} from './slides.js';
import {followKernel, hasStill} from './stills.js';

/** Give the cells the classes that the style sheets go by. */
function markCells(panel) {
  for (const cell of panel.content.widgets) {
    if (!cell.model) continue; // it is being deleted
    cell.toggleClass('scheduling-answer', isAnswer(cell));
    cell.toggleClass('scheduling-shows-code', showsCode(cell));
    cell.toggleClass('scheduling-has-still', hasStill(cell));
  }
}

async function adopt(panel) {
  await panel.context.ready;
  if (panel.isDisposed) return;
  markCells(panel);
  panel.content.modelContentChanged.connect(() => queueMicrotask(() => markCells(panel)));
  stayOnSlides(panel);
  keepFitted(panel);
  followKernel(panel);
}

export const plugin = {
  id: 'scheduling-lib:lectures',
  description: 'Slides, folded solutions and still pictures for the scheduling lectures.',
  autoStart: true,
  activate(app) {
    app.docRegistry.addWidgetExtension('Notebook', {createNew: panel => void adopt(panel)});
    listenToClicker(app.shell);
  },
};
