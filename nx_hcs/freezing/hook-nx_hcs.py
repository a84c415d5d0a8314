"""What PyInstaller cannot see: modules imported by name, data files, and the backend's entry."""

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

hiddenimports = collect_submodules("nx_hcs", lambda name: "freezing" not in name)
datas = collect_data_files("nx_hcs", excludes=["**/__pycache__"]) + copy_metadata("nx-hcs")
