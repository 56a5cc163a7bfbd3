// In JupyterLite only. Each of the site's notebooks runs when it first comes to the front, so that its widgets
// and checks are ready. A link with ?path=NOTEBOOK&cell=ID shows that cell.
{
  const query = new URLSearchParams(location.search); // read now, as JupyterLite rewrites the address
  const NARROW = 1000; // pixels; below this the list of files takes too much of the screen
  const PAUSE = 1000; // milliseconds without a change, before a save
  const STARTING = 'Python is starting in your browser. The notebook will then run by itself.';

  /** A file stores a text as a list of lines. JupyterLite does not join them, and would show commas. */
  function joinLines(panel) {
    const wasDirty = panel.model.dirty;
    for (const {outputs} of panel.model.cells)
      for (let index = 0; index < (outputs?.length ?? 0); index++) {
        const output = outputs.get(index).toJSON();
        const data = Object.entries(output.data ?? {});
        const split = data.filter(([type, value]) => Array.isArray(value) && !type.endsWith('json'));
        for (const [type, lines] of split) output.data[type] = lines.join('');
        if (split.length) outputs.set(index, output);
      }
    panel.model.dirty = wasDirty;
  }

  /** Saves soon after each change, but not before the reader's first edit: a saved copy hides the site's. */
  function saveEdits({model, context}) {
    const written = cell => [cell.sharedModel.getSource(), cell.getMetadata('tags'), cell.getMetadata('slideshow')];
    const text = () => JSON.stringify(Array.from(model.cells, written));
    let asOpened = text(), timer;
    function save() {
      if (context.isDisposed) return;
      if (text() === asOpened) return void (model.dirty = false);
      asOpened = null; // from now on outputs are saved too
      context.save();
    }
    model.contentChanged.connect(() => {
      clearTimeout(timer);
      timer = setTimeout(save, PAUSE);
    });
  }

  /** Keeps a cell in view while the outputs above it change their heights, until the reader takes over. */
  function holdInView(notebook, cell) {
    const sizes = new ResizeObserver(() => cell.node.scrollIntoView({block: 'center'}));
    sizes.observe(notebook.viewportNode);
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(type, () => sizes.disconnect(), {capture: true, once: true});
  }

  function showLinkedCell({content: notebook, context}) {
    const index = notebook.widgets.findIndex(cell => cell.model.id === query.get('cell'));
    if (context.path !== query.get('path') || index < 0) return;
    query.delete('cell');
    notebook.activeCellIndex = index;
    holdInView(notebook, notebook.widgets[index]);
  }

  /** The stills stay until Python has answered, since running a cell clears its output. */
  async function waitForPython(commands, {sessionContext}) {
    const id = await commands.execute('apputils:notify', {message: STARTING, options: {autoClose: 600000}});
    try {
      await sessionContext.ready;
      await sessionContext.session.kernel.requestExecute({code: '', silent: true, store_history: false}).done;
    } finally {
      commands.execute('apputils:dismiss-notification', {id});
    }
  }

  /** Unlike Run All, which leaves the reader at the end, this stays where it is. */
  function runInPlace({content, sessionContext}) {
    for (const cell of content.widgets)
      if (cell.model.type === 'code') cell.constructor.execute(cell, sessionContext).catch(console.debug);
  }

  function inFront(shell, panel) {
    return new Promise(resolve => {
      const look = () => shell.currentWidget === panel && resolve();
      shell.currentChanged.connect(look, panel);
      look();
    });
  }

  async function adopt({commands, shell}, panel) {
    await panel.context.ready;
    joinLines(panel);
    saveEdits(panel);
    const {siteNotebooks} = JSON.parse(document.getElementById('jupyter-config-data').textContent);
    if (!siteNotebooks.includes(panel.context.path)) return; // never run what someone has uploaded
    await inFront(shell, panel);
    showLinkedCell(panel);
    await waitForPython(commands, panel);
    if (innerWidth < NARROW) shell.collapseLeft();
    runInPlace(panel);
  }

  function activate(app) {
    app.docRegistry.addWidgetExtension('Notebook', {createNew: panel => void adopt(app, panel)});
  }

  (window._JUPYTERLAB ??= {})['scheduling-site'] = {
    init() {},
    get: async () => () => ({__esModule: true, default: {id: 'scheduling-site:run', autoStart: true, activate}}),
  };
}
