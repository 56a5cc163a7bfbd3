import tqdm.auto
import tqdm.notebook

from scheduling_lib.search import clock


def test_a_search_that_ends_early_leaves_no_bar_in_a_notebook(monkeypatch):
    monkeypatch.setenv("SCHEDULING_PROGRESS", "1")
    monkeypatch.setattr(clock, "QUIET_SECONDS", 0)
    monkeypatch.setattr(tqdm.auto, "tqdm", tqdm.notebook.tqdm)
    with clock.Clock(300) as search:
        assert not search.expired and search._bar.container.comm
    assert search._bar.container.comm is None
