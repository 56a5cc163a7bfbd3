// In JupyterLite only. A link with ?path=NOTEBOOK&run=CELL runs the notebook, and shows that cell.
{
  const query = new URLSearchParams(location.search); // read now, as JupyterLite rewrites the address
  const NARROW = 1000; // pixels; below this the list of files takes too much of the screen

  function opened(shell, path) {
    return new Promise(function look(resolve) {
      const panel = [...shell.widgets('main')].find(widget => widget.context?.path === path);
      if (panel) resolve(panel);
      else setTimeout(look, 100, resolve);
    });
  }

  /** Keeps the cell in view while the outputs above it change their heights, until the reader takes over. */
  function holdInView(notebook, index) {
    const show = () => notebook.widgets[index].node.scrollIntoView({block: index ? 'center' : 'start'});
    const sizes = new ResizeObserver(show);
    sizes.observe(notebook.viewportNode);
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(type, () => sizes.disconnect(), {capture: true, once: true});
  }

  async function run({commands, shell, restored}) {
    await restored;
    if (innerWidth < NARROW) shell.collapseLeft();
    if (!query.has('run')) return;
    const panel = await opened(shell, query.get('path'));
    await panel.context.ready;
    const notebook = panel.content;
    const linked = Math.max(notebook.widgets.findIndex(cell => cell.model.id === query.get('run')), 0);
    notebook.activeCellIndex = linked;
    holdInView(notebook, linked);
    const message = 'Python is starting in your browser. The notebook will then run by itself.';
    const id = await commands.execute('apputils:notify', {message, type: 'in-progress', options: {autoClose: 600000}});
    try {
      await panel.sessionContext.ready;
      // The stills stay until Python has answered, since running a cell clears its output.
      await panel.sessionContext.session.kernel.requestCommInfo({});
      if (shell.currentWidget !== panel) return;
      // Unlike Run All, which leaves the reader at the end, this ends where it began.
      const {activeCellIndex, mode} = notebook;
      notebook.mode = 'command';
      notebook.widgets.filter(cell => cell.model.type === 'code').forEach(cell => notebook.select(cell));
      const running = commands.execute('notebook:run-cell');
      notebook.deselectAll();
      Object.assign(notebook, {activeCellIndex, mode});
      await running;
    } finally {
      commands.execute('apputils:dismiss-notification', {id});
    }
  }

  const plugin = {id: 'scheduling-site:links', autoStart: true, activate: app => void run(app)};
  (window._JUPYTERLAB ??= {})['scheduling-site'] = {
    init() {},
    get: async () => () => ({__esModule: true, default: plugin}),
  };
}
