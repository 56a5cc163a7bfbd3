"""python -m tests.benchmarks.live_site SITE [LECTURE ...]: what a built site does with no other download."""

import gzip
import sys
from collections import Counter
from pathlib import Path
from time import monotonic
from urllib.parse import unquote, urlsplit

from scheduling_lib.classroom.lab import WIDGET_VIEW

from ..support.browser import PATIENCE, WIDGET, chromium_page
from ..support.live import block_all_but, served
from ..support.notebooks import LECTURES, cells, tags

FIRST = "live/lab/index.html?path=notebooks/6_flow_shop/6.2_branch_and_bound.ipynb"
# One kernel with no page behind it serves all lectures, which saves starting Python thirty times.
RUN = """async code => {
  window.kernel ??= await jupyterapp.serviceManager.kernels.startNew({name: 'python'}, {handleComms: false});
  const future = kernel.requestExecute({code}), said = [];
  future.onIOPub = ({header, content}) => {
    if (content.ename) said.push(`Traceback ${content.ename}: ${content.evalue}`);
    else if (content.text) said.push(content.text);
    else if (/display_data|execute_result/.test(header.msg_type)) said.push(...Object.entries(content.data).flat());
  };
  await future.done;
  return said.join('\\n');
}"""


def first_result(page, address, site):
    fetched = set()
    page.context.on("response", lambda response: fetched.add(unquote(urlsplit(response.url).path)))
    began = monotonic()
    page.goto(address + FIRST)
    page.locator(f"{WIDGET} .scheduling-picture").first.wait_for(timeout=2 * PATIENCE)
    seconds = monotonic() - began
    processes = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    cpu = sum(process["cpuTime"] for process in processes["processInfo"])
    files = [file.read_bytes() for path in fetched if (file := site / path.lstrip("/")).is_file()]
    plain, packed = sum(map(len, files)), sum(len(gzip.compress(data, 6)) for data in files)
    print(f"First widget of 6.2: {seconds:.0f} s, {cpu:.0f} s of CPU", end="; ")
    print(f"{len(files)} files, {plain / 1e6:.1f} MB, {packed / 1e6:.1f} MB gzipped", flush=True)


def outcomes(page, lecture):
    page.evaluate(RUN, "%reset -f")
    for cell in cells(lecture):
        said = page.evaluate(RUN, cell.source) if cell.cell_type == "code" else ""
        if "Traceback" in said:
            yield "errors", said[said.index("Traceback") :][:200]
        elif "widget" in tags(cell):
            whole = "in part" if "could not download" in said else "run"
            yield "widgets", whole if WIDGET_VIEW in said else "do not run"
        elif "solution" in tags(cell):
            yield "exercises", "run" if "✓" in said else "do not run"
        elif cell.cell_type == "code" and not {"exercise", "slip"} & set(tags(cell)):
            yield "other cells", "need a download" if "could not download" in said else "run"


def main(site, *names):
    with served(Path(site)) as address, chromium_page() as page:
        block_all_but(address, page)
        first_result(page, address, Path(site))
        total = Counter()
        for lecture in LECTURES:
            if lecture.name.startswith(names or ""):
                counts = Counter(outcomes(page, lecture))
                print(lecture.stem, {key: n for key, n in counts.items() if key[1] != "run"}, flush=True)
                total += counts
        for (kind, outcome), count in sorted(total.items()):
            print(f"{kind}: {count} {outcome}")


if __name__ == "__main__":
    main(*sys.argv[1:])
