# The versions in repo2docker's own lock file for this Python, so that conda has nothing to change.
channels:
  - conda-forge
dependencies:
  - python=3.12.12
  - jupyterlab=4.4.9
  - notebook=7.4.7
