"""The optional libraries, and the command that installs them where this program will find them."""

import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec

# As in pyproject.toml. They are named one by one, because `ciclone-tui` on PyPI is not ours.
LIBRARIES = {
    "xlsx": ["python-calamine>=0.11"],
    "stl": ["manifold3d>=4"],
    "pdf": ["matplotlib>=3.10", "pypdf>=6", "reportlab>=4.2"],
    "dxf": ["ezdxf>=1.4"],
}


def install_command(extra: str) -> str:
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    python = join([sys.executable])
    libraries = " ".join(f'"{library}"' for library in LIBRARIES[extra])
    if find_spec("pip"):
        return f"{python} -m pip install {libraries}"
    # The environments that uv and pipx make have no pip of their own.
    if shutil.which("uv"):
        return f"uv pip install --python {python} {libraries}"
    return f"{python} -m ensurepip && {python} -m pip install {libraries}"
