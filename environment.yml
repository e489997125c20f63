# conda env create -f environment.yml && conda activate r2moead && r2moead reproduce
name: r2moead
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.3
  - cloudpickle>=3.0
  - filelock>=3.12
  - ipykernel>=6.17
  - ipython>=7.34
  - jupyter_client>=7.4
  - jupyterlab>=4.2
  - jupytext>=1.16
  - lazy_loader>=0.4
  - llvmlite>=0.44
  - matplotlib-base>=3.10
  - nbclient>=0.10
  - nbformat>=5.9
  - nbval>=0.11
  - numba>=0.61,<0.69
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - platformdirs>=4.2
  - pyyaml>=6.0
  - scipy>=1.13
  - seaborn>=0.13
  - tqdm>=4.66
  - pillow>=10
  - pandoc>=3.6  # this and the next five make the handouts
  - lxml>=5.0
  - pypandoc>=1.15
  - pypdfium2>=4.30
  - python-pptx>=1.0
  - typst-py>=0.14
  - pip
  - pip:
      - moocore>=0.3
      - --editable .
