"""Builds the wheel (PEP 517) with CMake. It needs nothing from a package index."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VERSION = re.findall(r"project\(stomata VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
STEM = f"stomata-{VERSION}"


def built() -> Path:
    """Builds the module and the program for this Python, and returns the folder of the build."""
    build = ROOT / "build-wheel" / sys.implementation.cache_tag
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "--fresh", "-G", "Ninja",
                        "-DSTOMATA_MODULE=ON", "-DSTOMATA_TESTS=OFF",
                        f"-DPython_EXECUTABLE={sys.executable}"], check=True)
    except (OSError, subprocess.CalledProcessError):
        packages = re.findall(r"^(?:program|python) (.*)",
                              (ROOT / "scripts/packages.txt").read_text(), re.M)
        sys.exit(f"CMake could not configure it. On Debian: apt-get install {' '.join(packages)}")
    # Clones in different folders share one cache.
    subprocess.run(["cmake", "--build", build, "--parallel", jobs, "--target", "stomata",
                    "stomata_python"], check=True,
                   env={"CCACHE_BASEDIR": str(ROOT), "CCACHE_NOHASHDIR": "1", **os.environ})
    return build


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    return (f"Metadata-Version: 2.2\nName: stomata\nVersion: {VERSION}\n"
            f"Summary: {project['description']}\nRequires-Python: {project['requires-python']}\n"
            "Description-Content-Type: text/markdown\n\n").encode() + (
                ROOT / "README.md").read_bytes()


def source_files() -> list[str]:
    """Those that Git tracks, or outside a checkout all but what a build has made."""
    if (ROOT / ".git").exists():
        listed = subprocess.run(["git", "-C", ROOT, "ls-files", "-z"], check=True,
                                capture_output=True, text=True).stdout
        return [name for name in listed.split("\0") if (ROOT / name).is_file()]
    paths = (path.relative_to(ROOT) for path in ROOT.rglob("*") if path.is_file())
    return sorted(str(path) for path in paths if "__pycache__" not in path.parts
                  and not path.parts[0].startswith(("build", "dist", "PKG-INFO")))


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """The wheel has the package, and the program as a script."""
    build = built()
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"
    files = {f"stomata/{path.name}": path.read_bytes()
             for path in sorted((build / "python/stomata").iterdir()) if path.is_file()}
    files[f"{STEM}.data/scripts/stomata"] = (build / "stomata").read_bytes()
    files[f"{STEM}.dist-info/METADATA"] = metadata()
    files[f"{STEM}.dist-info/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: stomata\nRoot-Is-Purelib: false\nTag: {tag}\n").encode()
    record = [f"{name},sha256="
              f"{base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},"
              f"{len(data)}\n" for name, data in files.items()]
    files[f"{STEM}.dist-info/RECORD"] = "".join([*record, f"{STEM}.dist-info/RECORD,,\n"]).encode()
    wheel_name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel_name, "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if data.startswith(b"\x7fELF") else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory) / name, "w:gz") as archive:
        for file in source_files():
            archive.add(ROOT / file, f"{STEM}/{file}")
        entry = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        entry.size, entry.mtime = len(metadata()), int((ROOT / "README.md").stat().st_mtime)
        archive.addfile(entry, io.BytesIO(metadata()))
    return name
