// One of our widgets shows live while the kernel has it, and as its still picture otherwise.

const WIDGET_VIEW = 'application/vnd.jupyter.widget-view+json';
const OUR_WIDGET = 'scheduling_lib';

function ourOutputs(cell) {
  const list = cell.model.outputs;
  const outputs = Array.from({length: list?.length ?? 0}, (_, index) => ({list, index, output: list.get(index)}));
  return outputs.filter(({output}) => OUR_WIDGET in output.metadata);
}

const isLive = output => output.trusted && WIDGET_VIEW in output.data;

export const hasStill = cell => ourOutputs(cell).some(({output}) => !isLive(output));

async function widgetsIn(kernel) {
  const reply = await kernel?.requestCommInfo({target_name: 'jupyter.widget'});
  return reply?.content.comms ?? {};
}

async function matchKernel(panel) {
  // Listed before asking, so that a widget made in the meantime is not taken for dead.
  const outputs = panel.content.widgets.flatMap(ourOutputs);
  if (!outputs.length) return;
  const alive = await widgetsIn(panel.sessionContext.session?.kernel);
  if (panel.isDisposed) return;
  const wasDirty = panel.model.dirty;
  for (const {list, index, output} of outputs) {
    if (list.get(index) !== output) continue; // the cell was run again
    const view = output.data[WIDGET_VIEW] ?? output.metadata[OUR_WIDGET].view;
    const lives = output.trusted && view?.model_id in alive;
    if (lives === WIDGET_VIEW in output.data) continue;
    const changed = output.toJSON();
    if (lives) changed.data[WIDGET_VIEW] = view;
    else delete changed.data[WIDGET_VIEW];
    list.set(index, changed);
  }
  panel.model.dirty = wasDirty;
}

/** For JupyterLite, which has no server to make stills as it saves, and whose kernel never lists its widgets. */
function makeStills(panel) {
  const wasDirty = panel.model.dirty;
  for (const {list, index, output} of panel.content.widgets.flatMap(ourOutputs)) {
    if (!(WIDGET_VIEW in output.data)) continue;
    const changed = output.toJSON();
    changed.metadata[OUR_WIDGET] = {view: changed.data[WIDGET_VIEW]};
    delete changed.data[WIDGET_VIEW];
    list.set(index, changed);
  }
  panel.model.dirty = wasDirty;
}

export function followKernel(panel) {
  makeStills(panel);
  const session = panel.sessionContext;
  session.statusChanged.connect((_, status) => status === 'restarting' && makeStills(panel));
  // A kernel that goes away before it replies is followed by another signal.
  const match = () => matchKernel(panel).catch(console.debug);
  session.connectionStatusChanged.connect((_, status) => status === 'connected' && match());
  session.kernelChanged.connect(match);
  session.ready.then(match);
}
