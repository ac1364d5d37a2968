"""Builds the wheel with the standard library alone (PEP 517)."""

import base64
import hashlib
import re
import zipfile
from pathlib import Path

HERE = Path(__file__).parent


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    version = re.findall(r'__version__ = "(.*)"', (HERE / "qbfc/__init__.py").read_text())[0]
    about = f"qbfc-{version}.dist-info"
    files = {f"qbfc/{path.name}": path.read_bytes()
             for path in sorted((HERE / "qbfc").iterdir()) if path.suffix in (".py", ".typed")}
    for name, text in {
        "METADATA": f"Metadata-Version: 2.1\nName: qbfc\nVersion: {version}\nLicense: MIT\n"
                    "Summary: ODEs whose solutions decide formulas\nRequires-Python: >=3.10\n",
        "WHEEL": "Wheel-Version: 1.0\nGenerator: qbfc\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": "[console_scripts]\nqbfc-ladder = qbfc.ladder:main\n",
    }.items():
        files[f"{about}/{name}"] = text.encode()

    wheel, record = f"qbfc-{version}-py3-none-any.whl", ""
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, data in files.items():
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
            record += f"{name},sha256={digest},{len(data)}\n"
            archive.writestr(name, data)
        archive.writestr(f"{about}/RECORD", f"{record}{about}/RECORD,,\n")
    return wheel
