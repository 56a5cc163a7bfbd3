// What JupyterLab expects of a prebuilt extension. It shares no packages, so it needs no bundler.
// The folder must not be called "static": browsers are told to keep those files for a year.
{
  const beside = name => new URL(name, here).href;
  const here = document.currentScript.src;
  (window._JUPYTERLAB ??= {})['scheduling-lib'] = {
    init() {
      for (const name of ['notebook.css', 'slides.css']) {
        const link = Object.assign(document.createElement('link'), {rel: 'stylesheet', href: beside(name)});
        document.head.append(link);
      }
    },
    async get() {
      const {plugin} = await import(beside('plugin.js'));
      return () => ({__esModule: true, default: plugin});
    },
  };
}
