"""The Jupyter server's extension. `extensions/` holds the browser's, which needs no build."""

from pathlib import Path
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
OUR_WIDGET = "scheduling_lib"  # the key in an output's metadata by which an `Exhibit` is known


def keep_stills(model: dict[str, Any], **_: object) -> None:
    """Before a save, make each of our widgets its still picture, since the file outlives the kernel.

    The view moves to the metadata, where the browser finds it if that kernel is still running.
    """
    if model.get("type") != "notebook":
        return
    for cell in (model.get("content") or {}).get("cells", ()):
        for output in cell.get("outputs", ()):
            if OUR_WIDGET in output.get("metadata", {}) and WIDGET_VIEW in output.get("data", {}):
                output["metadata"][OUR_WIDGET] = {"view": output["data"].pop(WIDGET_VIEW)}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _link_jupyter_server_extension(server: Any) -> None:
    """Serve the browser's files from here: the copy that an editable install makes would go stale."""
    for point in server.extension_manager.extension_points.values():
        if hasattr(point.app, "extra_labextensions_path"):
            point.app.extra_labextensions_path.append(str(Path(__file__).with_name("extensions")))


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(keep_stills)
