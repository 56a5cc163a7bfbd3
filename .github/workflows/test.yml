name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-latest
            browser: /usr/bin/google-chrome
          - system: windows-latest
            browser: C:\Program Files\Google\Chrome\Application\chrome.exe
          - system: macos-latest
            browser: /Applications/Google Chrome.app/Contents/MacOS/Google Chrome
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    env:
      CHROMIUM: ${{ matrix.browser }}
      REQUIRE_BROWSER: "1"
      WHOLE_SITE: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python run.py lint
        if: runner.os == 'Linux'
      - run: python run.py test
