"""Checks that an installed tree has the licence of each library whose code is in its programs."""
import re
import subprocess

from harness import BUILD

# For each library: a symbol that shows its code in a program, and phrases from the start and the end of its licence.
LIBRARIES = {
    "xxHash": (r"XXH", ["Yann Collet", "Redistributions in binary form", "POSSIBILITY OF SUCH DAMAGE."]),
    "SPIRV-Headers": (r"spirv_read", ["The Khronos Group", "Permission is hereby granted", "IN THE MATERIALS."]),
    "cJSON": (r"cJSON_", ["Dave Gamble", "Permission is hereby granted", "THE SOFTWARE."]),
    "libiberty": (r"cplus_demangle", ["Free Software Foundation", "GNU LESSER GENERAL PUBLIC LICENSE",
                                      "END OF TERMS AND CONDITIONS"]),
    "MinGW-w64": (r"__mingw_", ["mingw-w64", "ZPL-2.1", "Redistribution and use", "Lucent Technologies"])}


def assert_licenses(case, documents, nm="nm"):
    """The build's programs stand for those of a package, which are stripped."""
    programs = [*BUILD.glob("bin/*"), *BUILD.glob("lib/*.so")]
    symbols = subprocess.run([nm, "--defined-only", *programs], capture_output=True, text=True, check=True).stdout
    inside = {name for name, (symbol, _) in LIBRARIES.items() if re.search(f" _?{symbol}", symbols)}
    inside |= {"xxHash", "SPIRV-Headers"}  # all of which may have been inlined
    case.assertEqual({path.stem for path in (documents / "licenses").iterdir()}, inside)
    for name in inside:
        text = (documents / f"licenses/{name}.txt").read_text()
        for phrase in LIBRARIES[name][1]:
            case.assertTrue(phrase in text, f"{name}.txt lacks: {phrase}")
