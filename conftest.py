import os

os.environ["SCHEDULING_PROGRESS"] = "0"
pytest_plugins = ["support.gate"]
