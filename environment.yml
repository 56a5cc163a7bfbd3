# For conda, Binder and JupyterHub. A test keeps these in step with pyproject.toml.
name: scheduling
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads only this form
  - anywidget>=0.11
  - ipywidgets>=8.1,<9
  - jupyterlab>=4.2,<5
  - jupyterlab-deck>=0.2
  - matplotlib>=3.9
  - nbclient>=0.10
  - nbformat>=5.9
  - nbval>=0.11
  - networkx>=3.2
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=10
  - pygments>=2.17
  - scipy>=1.15
  - tqdm>=4.66
  - pip
  - pip:
      - -e .[cpsat]
