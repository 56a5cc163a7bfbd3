"""python -m scheduling_lib.classroom.site PROJECT [OUTPUT] [--serve]"""

import sys
from argparse import ArgumentParser
from pathlib import Path

from ...model import InputError
from .builder import build, is_current
from .server import serve


def main() -> None:
    parser = ArgumentParser("python run.py site", usage="%(prog)s [FOLDER] [--serve]")
    parser.add_argument("project", type=Path, help="run.py supplies this")
    parser.add_argument("folder", type=Path, nargs="?", help="where the site goes, if not in site/")
    parser.add_argument("--serve", action="store_true", help="show it; build it first if it is out of date")
    given = parser.parse_intermixed_args()
    project = given.project.resolve()
    output = given.folder or project / "site"
    if not (given.serve and is_current(project, output)):
        print(f"The site's first page is {build(project, output)}")
    if given.serve:
        serve(output)
    else:
        print("Its live notebooks need a web server: to try them here, add --serve.")


if __name__ == "__main__":
    try:
        main()
    except InputError as error:
        sys.exit(str(error))
