"""What each module of the product needs. A module is a .c file and the header of its name, or either one alone."""
import graphlib
import re

NOT_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'', re.S)
DEFINITION = re.compile(r"^(?!static\b|typedef\b)\w[^\n;=]*?\b([a-z]\w*)\([^;{}]*\)\s*\{", re.M)
DECLARATION = re.compile(r"^\w[^\n;=]*?\b([a-z]\w*)\([^;{}]*\);", re.M)
STATIC = re.compile(r"^static\b[^\n;=(\[]*?(\w+) ?[(\[;=]", re.M)
CALL = re.compile(r"(?<![\w.])(?<!->)(\w+)\(")


def module_of(path, top):
    return str(path.relative_to(top).with_suffix(""))


def needs_of(top, folders, left_out=()):
    """For each module in the folders: those whose header it includes, and those whose functions it calls. The second
    kind shows what a header hides that several .c files share."""
    paths = [path for folder in folders for path in sorted((top / folder).glob("**/*.[ch]"))
             if not set(left_out) & {*path.relative_to(top).parts, path.stem}]
    code = {path: NOT_CODE.sub(" ", path.read_text()) for path in paths}
    homes = {name: module_of(path, top) for path in paths if path.suffix == ".c"
             for name in DEFINITION.findall(code[path])}
    needs = {}
    for path in paths:
        included = [next((folder / name for folder in [path.parent, *(top / one for one in folders)]
                          if (folder / name).exists()), None)  # else the build makes it
                    for name in re.findall(r'^#include "(.*\.h)"', path.read_text(), re.M)]
        used = set(CALL.findall("\n".join(re.findall(r"^[ #].*", code[path], re.M))))  # not in declarations
        own = set(STATIC.findall(code[path]))
        if path.suffix == ".h":  # whoever defines these belongs to the header, and includes it
            own |= set(DECLARATION.findall(code[path]))
        others = {module_of(header, top) for header in included if header}
        others |= {homes[name] for name in used - own if name in homes}
        needs.setdefault(module_of(path, top), set()).update(others)
    return {module: others - {module} for module, others in needs.items()}


def circle_in(needs):
    """The modules of one circle, or an empty list."""
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return error.args[1][::-1]
    return []
